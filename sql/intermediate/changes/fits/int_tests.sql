-- The moderated test of each fit. The variance of a change in intensity is held at or above what the
-- protein's own ions disagree by, and at a hundredth of a doubling, even where replicates agree to the
-- digit. For a slope, that is a hundredth over its whole range, `width`.
-- `variance` is the moderated one of the estimate, and `own_variance` that by the protein's own residuals.
{{ config(materialized='table') }}

with ranges as (
    select comparison, case when min(role) = 'slope' then max(number) - min(number) else 1 end as width
    from {{ ref('int_quantified_terms') }}
    where is_compared
    group by comparison
),

floored as (
    select
        fits.*,
        ranges.width,
        greatest(
            fits.noise_share * ions.disagreement,
            power(0.01 / ranges.width, 2) / fits.unscaled_variance
        ) as least_variance
    from {{ ref('int_fits') }} as fits
    inner join ranges on fits.comparison = ranges.comparison
    left join {{ ref('int_ion_disagreements') }} as ions
        on fits.comparison = ions.comparison and fits.protein = ions.protein_number
),

tested as (
    {{ moderated_tests('floored') }}
)

select
    study,
    comparison,
    protein as protein_number,
    estimate,
    case when p_value >= 0 then standard_error * standard_error end as variance,
    greatest(df, 1) as df,
    case when p_value >= 0 and residual_df > 0 then unscaled_variance * residual_variance end as own_variance,
    case when estimate is not null then p_value end as p_value,
    scaling_error,
    width,
    is_bound,
    is_converged
from tested
