-- How far a protein's ions disagree on its change, as a multiple of what their noise explains: Cochran's
-- Q of each ion's difference between the sides. Replicates share an ion's bias, and so cannot show it.
-- A slope's sides lie above and below the mean; among groups, each is set against the rest. Few ions say
-- little, so Q is shrunk to the mean of all proteins with 4 degrees of freedom.
{{ config(materialized='table') }}

with residuals as (
    {{ residuals('int_weighted_observations', 'int_feature_effects_5', 'int_protein_effects_5') }}
),

weighted as (
    select *, {{ robust_weight() }} as robust from residuals
),

sided as (
    select
        samples.fitted_key,
        terms.study,
        terms.comparison,
        case
            when terms.role = 'among' then terms.level
            when terms.role = 'contrast' then terms.side
            when terms.number > avg(terms.number) over (partition by terms.comparison) then 'a'
            else 'b'
        end as side
    from {{ ref('int_quantified_terms') }} as terms
    inner join {{ ref('int_fitted_samples') }} as samples
        on terms.study = samples.study and terms.sample_number = samples.sample_number
    where terms.is_compared and samples.basis = 'ions'
),

samples as (
    select *, dense_rank() over (order by comparison, side) as side_key from sided
),

sides as (
    select distinct side_key, study, comparison from samples
),

by_feature as (
    select
        samples.side_key,
        weighted.feature,
        sum(weighted.robust * weighted.residual) as total,
        sum(weighted.robust) as weight
    from weighted
    inner join samples on weighted.fitted_key = samples.fitted_key
    group by samples.side_key, weighted.feature
),

by_ion as (
    select
        sides.study,
        sides.comparison,
        sides.side_key,
        features.protein_number,
        sum(by_feature.total) as total,
        sum(by_feature.weight) as weight,
        sum(sum(by_feature.total)) over one_ion - sum(by_feature.total) as other_total,
        sum(sum(by_feature.weight)) over one_ion - sum(by_feature.weight) as other_weight,
        count(*) over one_ion as n_sides
    from by_feature
    inner join {{ ref('int_features') }} as features on by_feature.feature = features.feature
    inner join sides on by_feature.side_key = sides.side_key
    group by sides.study, sides.comparison, sides.side_key, features.protein_number, features.ion
    window one_ion as (partition by sides.comparison, features.ion)
),

differences as (
    select
        *,
        total / weight - other_total / other_weight as difference,
        1 / (1 / weight + 1 / other_weight) as information
    from by_ion
    where n_sides > 1
),

by_side as (
    select
        study,
        comparison,
        protein_number,
        count(*) - 1 as df,
        sum(information * difference * difference)
        - power(sum(information * difference), 2) / sum(information) as q
    from differences
    group by study, comparison, protein_number, side_key
),

-- Of k sides, only k - 1 are free.
proteins as (
    select
        study,
        comparison,
        protein_number,
        sum(df) * (1 - 1 / count(*)) as df,
        sum(q) * (1 - 1 / count(*)) as q
    from by_side
    group by study, comparison, protein_number
)

select
    study,
    comparison,
    protein_number,
    (q + 4 * sum(q) over whole / nullif(sum(df) over whole, 0)) / (df + 4) as disagreement
from proteins
window whole as (partition by study, comparison)
