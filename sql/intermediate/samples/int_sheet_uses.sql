-- The samples that each row of a sheet describes: those of its runs, or of its label in them, or else the
-- sample that it names, if no row of the sheet names a run of that one. sample_id is NULL for a row that
-- describes none.
{{ config(materialized='table') }}

with of_runs as (
    select sheet.sheet_id, sheet.row_in_sheet, runs.sample_id
    from {{ ref('int_sheet_runs') }} as sheet
    inner join {{ ref('int_sample_runs') }} as runs
        on sheet.source_id = runs.source_id and sheet.run_in_file = runs.run_in_file
    where not sheet.is_channel
    union distinct
    select listed.sheet_id, listed.row_in_sheet, channels.sample_id
    from {{ ref('int_listed_channels') }} as listed
    inner join {{ ref('int_channels') }} as channels
        on listed.plex_id = channels.plex_id and listed.label = channels.label
    where listed.sheet_id is not null
),

described as (
    select distinct sheet_id, sample_id from of_runs
)

select distinct
    sheet.sheet_id,
    sheet.row_in_sheet,
    sheet.run_place,
    sheet.listed_name,
    sheet.source_id is not null or sheet.is_excluded as names_a_run,
    sheet.is_excluded,
    coalesce(of_runs.sample_id, case
        when described.sheet_id is null and not sheet.is_excluded then samples.sample_id
    end) as sample_id
from {{ ref('int_sheet_runs') }} as sheet
left join of_runs on sheet.sheet_id = of_runs.sheet_id and sheet.row_in_sheet = of_runs.row_in_sheet
left join {{ ref('int_samples') }} as samples on sheet.plex_id = samples.sample_id
left join described on sheet.sheet_id = described.sheet_id and sheet.plex_id = described.sample_id
