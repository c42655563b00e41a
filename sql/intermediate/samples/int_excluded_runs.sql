-- The runs that a sheet leaves out, by their own name or by that of their sample.
with listed as (
    select * from {{ ref('int_sheet_runs') }}
    where is_excluded
)

select distinct runs.source_id, runs.run_in_file, runs.run_id, runs.n_rows
from {{ ref('int_named_runs') }} as runs
inner join listed
    on
        runs.source_id = listed.source_id and runs.run_in_file = listed.run_in_file
        or listed.source_id is null and runs.entry_sample = listed.sample_id
