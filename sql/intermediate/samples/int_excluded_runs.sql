-- The runs that a sheet leaves out, by their own name or by that of their sample. A labelled run is left out
-- if all its channels are.
with listed as (
    select * from {{ ref('int_sheet_runs') }}
    window one_run as (partition by sheet_id, source_id, run_in_file)
    qualify
        is_excluded and (not is_channel or bool_and(is_excluded) over one_run and count(*) over one_run > 1)
)

select distinct runs.source_id, runs.run_in_file, runs.run_id, runs.n_rows
from {{ ref('int_named_runs') }} as runs
inner join listed
    on
        runs.source_id = listed.source_id and runs.run_in_file = listed.run_in_file
        or listed.source_id is null and runs.entry_sample = listed.plex_id
