-- Each run once for every sample in it. `role` is `sample` but for references, carriers and the like.
-- The key of a label-free plex is that of its sample; that of a labelled one changes with its samples.
{{ config(materialized='table') }}

with channels as (
    select distinct plex_id, sample_id, role from {{ ref('int_channels') }}
),

layouts as (
    select plex_id, bit_xor({{ fingerprint('plex_id, label, sample_id, role') }}) as layout
    from {{ ref('int_channels') }}
    group by plex_id
)

select
    runs.*,
    coalesce(channels.sample_id, runs.plex_id) as sample_id,
    cast({{ fingerprint('coalesce(channels.sample_id, runs.plex_id)') }} >> 1 as bigint) as sample_key,
    cast(coalesce(layouts.layout, {{ fingerprint('runs.plex_id') }}) >> 1 as bigint) as plex_key,
    coalesce(channels.role, 'sample') as role,
    channels.sample_id is not null as is_channel
from {{ ref('int_run_fractions') }} as runs
left join channels on runs.plex_id = channels.plex_id
left join layouts on runs.plex_id = layouts.plex_id
