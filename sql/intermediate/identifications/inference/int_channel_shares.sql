-- Each protein's intensity in each channel, and the share that this is of all the plex's channels.
{{ config(materialized='table') }}

with measured as not materialized (
    select *, {{ number(none) }} as spectral_count from {{ ref('int_channel_measurements') }}
),

shares as (
    {{ with_shares('measured') }}
),

sums as (
    select plex_key, sample_key, protein_id, sum(intensity_share * intensity) as intensity
    from shares
    where intensity_share > 0
    group by plex_key, sample_key, protein_id
)

select sample_key, protein_id, intensity, {{ share_of('intensity', 'plex_key, protein_id') }} as share
from sums
