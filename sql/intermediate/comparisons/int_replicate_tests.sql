-- The test of counts that protein_changes uses, on the proteins of differential_expression, and with each
-- sample's total for its exposure.
{{ config(materialized='table', tags='needs:int_comparison_counts') }}

with counts as materialized (
    select
        counts.*,
        samples.study,
        samples.sample_number,
        dense_rank() over (partition by counts.comparison order by counts.protein_id) as protein
    from {{ ref('int_comparison_counts') }} as counts
    inner join {{ ref('int_study_samples') }} as samples on counts.sample_id = samples.sample_id
),

samples as (
    select comparison, study, sample_number, sum(spectral_count) as exposure, false as is_steady
    from counts
    group by comparison, study, sample_number
),

terms as (
    {{ terms_among('samples', 'study, comparison') }}
),

fits as (
    {{ solved('fit_counts', 'comparison', [
        ('terms', term_columns()),
        ('samples', 'sample_number as sample, exposure, is_steady'),
        ('counts', 'protein, sample_number as sample, spectral_count as n')
    ], has_own_keys=true) }}
),

floored as (
    select *, 1e-8 as least_variance from fits
),

tests as (
    {{ moderated_tests('floored') }}
),

proteins as (
    select distinct comparison, protein, protein_id from counts
)

select proteins.comparison, proteins.protein_id, tests.p_value
from tests
inner join proteins on tests.comparison = proteins.comparison and tests.protein = proteins.protein
where tests.p_value is not null
