-- What was measured: the spectra and intensity of each accepted ion in each plex. Fractions add up.
-- Repeated injections of a fraction give the mean of the intensities that they have.
-- A row of a table of proteins has no peptide, and like any row that its file assigns, has an assigned_id.
-- A label-free sample is its own plex; the intensity of a labelled plex is that of its precursors.
{{ config(materialized='table') }}

with runs as (
    select plex_key, run_number, coalesce(min(fraction), min(run_id)) as fraction
    from {{ ref('int_plex_runs') }}
    where has_intensities and not is_superseded
    group by plex_key, run_number
),

repeated as (
    select * from runs
    qualify count(*) over (partition by plex_key, fraction) > 1
),

accepted as not materialized (
    select * from {{ ref('int_ions') }}
    where outcome = 'accepted'
),

parts as (
    select
        accepted.plex_key, accepted.peptide_id, accepted.assigned_id, accepted.ion,
        accepted.spectral_count, accepted.intensity
    from accepted
    left join repeated
        on accepted.plex_key = repeated.plex_key and accepted.run_number = repeated.run_number
    where repeated.plex_key is null
    union all
    select
        accepted.plex_key, accepted.peptide_id, accepted.assigned_id, accepted.ion,
        sum(accepted.spectral_count) as spectral_count,
        {{ divide(
            'sum(accepted.intensity)',
            'count(distinct case when accepted.intensity > 0 then accepted.run_number end)'
        ) }} as intensity
    from accepted
    inner join repeated
        on accepted.plex_key = repeated.plex_key and accepted.run_number = repeated.run_number
    group by accepted.plex_key, repeated.fraction, accepted.peptide_id, accepted.assigned_id, accepted.ion
)

select
    plex_key,
    peptide_id,
    assigned_id,
    ion,
    sum(spectral_count) as spectral_count,
    sum(intensity) as intensity
from parts
group by plex_key, peptide_id, assigned_id, ion
