-- Where in each run's `channels` a labelled sample has its intensity.
{{ config(materialized='table', tags='per_sample') }}

select distinct
    runs.sample_id,
    runs.sample_key,
    runs.plex_key,
    runs.source_id,
    runs.run_in_file,
    runs.fraction,
    listed.place
from {{ ref('int_listed_channels') }} as listed
inner join {{ ref('int_channels') }} as channels
    on listed.plex_id = channels.plex_id and listed.label = channels.label
inner join {{ ref('int_sample_runs') }} as runs
    on
        channels.sample_id = runs.sample_id
        and listed.source_id = runs.source_id
        and listed.run_in_file = runs.run_in_file
where listed.place is not null
