-- Each protein's centred log2 level in each sample, with the variance of its measurement. The levels are
-- shifted so that they add up to the protein's summed intensity.
{{ config(materialized='table') }}

with fitted as (
    select
        effects.*,
        samples.study,
        samples.batch_number,
        samples.sample_number,
        features.study_key,
        features.protein_number,
        effects.effect + offsets.batch_offset as unshifted
    from {{ ref('int_protein_effects_5') }} as effects
    inner join {{ ref('int_features') }} as features on effects.feature = features.feature
    inner join {{ ref('int_batch_offsets') }} as offsets
        on features.protein_number = offsets.protein_number and features.batch_key = offsets.batch_key
    inner join {{ ref('int_fitted_samples') }} as samples on effects.fitted_key = samples.fitted_key
),

sums as (
    select study_key, protein_number, 0 as measured, power(2, unshifted) as fitted from fitted
    union all
    select offsets.study_key, offsets.protein_number, offsets.summed_intensity as measured, 0 as fitted
    from {{ ref('int_batch_offsets') }} as offsets
),

shifts as (
    select study_key, protein_number, log2(sum(measured) / sum(fitted)) as shift
    from sums
    group by study_key, protein_number
)

select
    fitted.study,
    fitted.batch_number,
    fitted.sample_number,
    fitted.protein_number,
    fitted.unshifted + shifts.shift as level,
    fitted.variance,
    fitted.n_ions
from fitted
inner join shifts on fitted.study_key = shifts.study_key and fitted.protein_number = shifts.protein_number
