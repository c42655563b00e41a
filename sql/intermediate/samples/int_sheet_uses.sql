-- The samples that each row of a sheet describes: those of its runs, or else the sample that it names,
-- if no row of the sheet names a run of that one. sample_id is NULL for a row that describes none.
{{ config(materialized='table') }}

with by_run as (
    select
        sheet.*,
        runs.sample_id as sample_of_run
    from {{ ref('int_sheet_runs') }} as sheet
    left join {{ ref('int_run_sheet') }} as runs
        on sheet.source_id = runs.source_id and sheet.run_in_file = runs.run_in_file
),

described as (
    select distinct sheet_id, sample_of_run from by_run
)

select distinct
    by_run.sheet_id,
    by_run.row_in_sheet,
    by_run.run_place,
    by_run.listed_name,
    by_run.source_id is not null or by_run.is_excluded as names_a_run,
    by_run.is_excluded,
    coalesce(by_run.sample_of_run, case
        when described.sheet_id is null and not by_run.is_excluded then samples.sample_id
    end) as sample_id
from by_run
left join {{ ref('int_samples') }} as samples on by_run.sample_id = samples.sample_id
left join described on by_run.sheet_id = described.sheet_id and by_run.sample_id = described.sample_of_run
