-- The intensity of each accepted ion in each channel. Its spectra and fractions add up. Repeated injections,
-- and several labels of one sample, give the mean of those that have it.
{{ config(materialized='table') }}

with hits as not materialized (
    select source_id, run_in_file, peptide_id, assigned_id, {{ ion_key() }} as ion, channels
    from {{ ref('int_judged_hits') }}
    where outcome = 'accepted'
),

places as (
    select
        *,
        count(*) over (partition by sample_key, fraction) > 1 as is_repeated,
        row_number() over (order by source_id, run_in_file, place) as repeat_number
    from {{ ref('int_run_channels') }}
),

measured as not materialized (
    select places.*, hits.peptide_id, hits.assigned_id, hits.ion, hits.channels[places.place] as intensity
    from hits
    inner join places on hits.source_id = places.source_id and hits.run_in_file = places.run_in_file
),

parts as (
    select plex_key, sample_key, peptide_id, assigned_id, ion, intensity from measured
    where intensity > 0 and not is_repeated
    union all
    select
        plex_key, sample_key, peptide_id, assigned_id, ion,
        sum(intensity) / count(distinct repeat_number) as intensity
    from measured
    where intensity > 0 and is_repeated
    group by plex_key, sample_key, fraction, peptide_id, assigned_id, ion
)

select plex_key, sample_key, peptide_id, assigned_id, ion, sum(intensity) as intensity
from parts
group by plex_key, sample_key, peptide_id, assigned_id, ion
