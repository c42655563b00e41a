-- Each channel of each labelled run, with the rows of the sheets that name it, if any.
-- A row with no `place` names a label that its run lacks.
{{ config(materialized='table') }}

with channels as (
    select runs.plex_id, runs.run_id, runs.condition as plex_condition, channels.*
    from {{ ref('stg_channels') }} as channels
    inner join {{ ref('int_run_sheet') }} as runs
        on channels.source_id = runs.source_id and channels.run_in_file = runs.run_in_file
),

listed as (
    select sheet.*, runs.plex_id as plex_of_run, runs.run_id
    from {{ ref('int_sheet_runs') }} as sheet
    inner join {{ ref('int_run_sheet') }} as runs
        on sheet.source_id = runs.source_id and sheet.run_in_file = runs.run_in_file
    where sheet.is_channel and runs.has_channels
),

spelled as (
    select source_id, run_in_file, place, unnest(spellings) as spelling from channels
),

placed as (
    select listed.*, spelled.place
    from listed
    left join spelled
        on
            listed.source_id = spelled.source_id
            and listed.run_in_file = spelled.run_in_file
            and listed.label = spelled.spelling
)

select
    coalesce(channels.plex_id, placed.plex_of_run) as plex_id,
    coalesce(channels.run_id, placed.run_id) as run_id,
    coalesce(channels.source_id, placed.source_id) as source_id,
    coalesce(channels.run_in_file, placed.run_in_file) as run_in_file,
    channels.place,
    coalesce(channels.label, placed.label) as label,
    placed.sheet_id,
    placed.row_in_sheet,
    placed.given_sample,
    channels.stated_sample,
    placed.channel_condition as given_condition,
    coalesce(channels.plex_condition, channels.stated_condition) as stated_condition,
    channels.stated_attributes,
    placed.role,
    placed.is_excluded,
    channels.is_empty,
    channels.looks_like
from channels
full join placed
    on
        channels.source_id = placed.source_id
        and channels.run_in_file = placed.run_in_file
        and channels.place = placed.place
