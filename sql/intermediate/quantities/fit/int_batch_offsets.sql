-- Effects for each ion in each batch would swallow whatever a protein really differs by between
-- batches. This gives it back: what its ions' effects have in common there, by two sweeps.
{{ config(materialized='table') }}

with features as (
    select
        features.*,
        fitted.effect as fitted,
        coalesce(nullif(features.n_samples, 1), 1e-3) as weight
    from {{ ref('int_features') }} as features
    inner join {{ ref('int_feature_effects_5') }} as fitted
        on features.feature = fitted.feature
),

first_ions as (
    select *, {{ weighted_mean('fitted', 'weight', 'study_key, ion') }} as first_ion from features
),

first_offsets as (
    select
        *,
        {{ weighted_mean('fitted - first_ion', 'weight', 'study_key, protein_number, batch_key') }}
            as first_offset
    from first_ions
),

ions as (
    select *, {{ weighted_mean('fitted - first_offset', 'weight', 'study_key, ion') }} as ion_effect
    from first_offsets
)

select
    study_key,
    protein_number,
    batch_key,
    {{ weighted_mean('fitted - ion_effect', 'weight') }} as batch_offset,
    sum(summed_intensity) as summed_intensity
from ions
group by study_key, protein_number, batch_key
