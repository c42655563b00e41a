-- The moderated test of each fit. The variance of a change in intensity is held at or above what the
-- protein's own ions disagree by, and at a hundredth of a doubling, even where replicates agree to the
-- digit. For a slope, that is a hundredth over its whole range, `width`.
-- Reporter ions carry part of the changes of co-isolated peptides, which replicates share too. So their
-- standard error is at least the spread of all proteins' changes (1.48 MAD). Where most proteins do change,
-- that spread is no interference: it counts up to 15% of the large changes, at their 95th percentile.
-- `variance` is the moderated one of the estimate, and `own_variance` that by the protein's own residuals.
{{ config(materialized='table') }}

with ranges as (
    select comparison, case when min(role) = 'slope' then max(number) - min(number) else 1 end as width
    from {{ ref('int_quantified_terms') }}
    where is_compared
    group by comparison
),

deviations as (
    select comparison, abs(estimate - median(estimate) over (partition by comparison)) as deviation
    from {{ ref('int_fits') }}
    where
        study in (
            select samples.study from {{ ref('int_study_samples') }} as samples
            where samples.labelling like 'reporters%'
        )
),

interference as (
    select comparison, least(1.48 * median(deviation), 0.15 * {{ percentile('deviation', 0.95) }}) as spread
    from deviations
    group by comparison
    having count(deviation) >= 100
),

floored as (
    select
        fits.*,
        ranges.width,
        greatest(
            fits.noise_share * ions.disagreement,
            power(greatest(0.01 / ranges.width, interference.spread), 2) / fits.unscaled_variance
        ) as least_variance
    from {{ ref('int_fits') }} as fits
    inner join ranges on fits.comparison = ranges.comparison
    left join interference on fits.comparison = interference.comparison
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
