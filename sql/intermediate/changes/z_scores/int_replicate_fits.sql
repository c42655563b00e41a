-- The fit of counts that protein_changes uses, on the proteins of differential_expression, and with each
-- sample's total for its exposure.
{{ config(materialized='table') }}

with counts as materialized (
    select
        counts.*,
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
    {{ terms_among('samples', 'comparison') }}
),

fits as (
    {{ solved('fit_counts', 'comparison', [
        ('terms', term_columns()),
        ('samples', 'sample_number as sample, exposure, is_steady'),
        ('counts', 'protein, sample_number as sample, spectral_count as n')
    ], has_own_keys=true) }}
),

proteins as (
    select distinct study, comparison, protein, protein_id from counts
)

select proteins.study, fits.*, proteins.protein_id, 1e-8 as least_variance
from fits
inner join proteins on fits.comparison = proteins.comparison and fits.protein = proteins.protein
