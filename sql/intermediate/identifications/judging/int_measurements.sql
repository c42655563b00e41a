-- What was measured: the spectra and intensity of each accepted ion in each sample. Fractions add up.
-- Repeated injections of a fraction give the mean of the intensities that they have.
-- A row of a table of proteins has no peptide, and like any row that its file assigns, has an assigned_id.
{{ config(materialized='table') }}

with runs as (
    select sample_key, run_number, coalesce(min(fraction), min(run_id)) as fraction
    from {{ ref('int_runs') }}
    where has_intensities and not is_superseded
    group by sample_key, run_number
),

repeated as (
    select * from runs
    qualify count(*) over (partition by sample_key, fraction) > 1
),

accepted as not materialized (
    select * from {{ ref('int_ions') }}
    where outcome = 'accepted'
),

parts as (
    select
        accepted.sample_key, accepted.peptide_id, accepted.assigned_id, accepted.ion,
        accepted.spectral_count, accepted.intensity
    from accepted
    left join repeated
        on accepted.sample_key = repeated.sample_key and accepted.run_number = repeated.run_number
    where repeated.sample_key is null
    union all
    select
        accepted.sample_key, accepted.peptide_id, accepted.assigned_id, accepted.ion,
        sum(accepted.spectral_count) as spectral_count,
        {{ divide(
            'sum(accepted.intensity)',
            'count(distinct case when accepted.intensity > 0 then accepted.run_number end)'
        ) }} as intensity
    from accepted
    inner join repeated
        on accepted.sample_key = repeated.sample_key and accepted.run_number = repeated.run_number
    group by accepted.sample_key, repeated.fraction, accepted.peptide_id, accepted.assigned_id, accepted.ion
)

select
    sample_key,
    peptide_id,
    assigned_id,
    ion,
    sum(spectral_count) as spectral_count,
    sum(intensity) as intensity
from parts
group by sample_key, peptide_id, assigned_id, ion
