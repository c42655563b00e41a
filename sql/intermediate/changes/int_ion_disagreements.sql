-- How far a protein's ions disagree on its ratio, as a multiple of what their noise explains: Cochran's
-- Q of the ions' differences between the sides. Replicates share an ion's bias, and so cannot show it.
-- Few ions say little, so it is shrunk to the mean of all proteins with 4 degrees of freedom.
{{ config(materialized='table', tags=['per_study', 'needs:int_fitted_samples']) }}

with residuals as (
    {{ residuals('int_weighted_observations', 'int_feature_effects_5', 'int_protein_effects_5') }}
),

weighted as (
    select *, {{ robust_weight() }} as robust from residuals
),

sides as (
    select
        samples.sample_key,
        designs.study,
        designs.comparison,
        dense_rank() over (order by designs.study, designs.comparison) as comparison_key,
        cast(designs.side = 'a' as double) as in_a,
        cast(designs.side = 'b' as double) as in_b
    from {{ ref('int_designs') }} as designs
    inner join {{ ref('int_fitted_samples') }} as samples
        on designs.study = samples.study and designs.sample_number = samples.sample_number
    where designs.side is not null
),

comparisons as (
    select distinct comparison_key, study, comparison from sides
),

by_feature as (
    select
        sides.comparison_key,
        {%- for side in 'ab' %}
        sum(sides.in_{{ side }} * residuals.robust * residuals.residual) as sum_{{ side }},
        sum(sides.in_{{ side }} * residuals.robust) as weight_{{ side }},
        {%- endfor %}
        residuals.feature
    from weighted as residuals
    inner join sides on residuals.sample_key = sides.sample_key
    group by sides.comparison_key, residuals.feature
),

ions as (
    select
        comparisons.study,
        comparisons.comparison,
        features.protein_number,
        sum(by_feature.sum_a) / sum(by_feature.weight_a)
        - sum(by_feature.sum_b) / sum(by_feature.weight_b) as difference,
        1 / (1 / sum(by_feature.weight_a) + 1 / sum(by_feature.weight_b)) as weight
    from by_feature
    inner join {{ ref('int_features') }} as features on by_feature.feature = features.feature
    inner join comparisons on by_feature.comparison_key = comparisons.comparison_key
    group by comparisons.study, comparisons.comparison, features.protein_number, features.ion
    having sum(by_feature.weight_a) > 0 and sum(by_feature.weight_b) > 0
),

proteins as (
    select
        study,
        comparison,
        protein_number,
        count(*) - 1 as df,
        sum(weight * difference * difference) - power(sum(weight * difference), 2) / sum(weight) as q
    from ions
    group by study, comparison, protein_number
)

select
    study,
    comparison,
    protein_number,
    (q + 4 * sum(q) over whole / nullif(sum(df) over whole, 0)) / (df + 4) as disagreement
from proteins
window whole as (partition by study, comparison)
