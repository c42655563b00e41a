-- rho, the correlation of the errors of P and M where both come from the same cultures, and the moments of
-- P and M with each sample left out in turn. models/statistics/moments.py fits them.
{{ config(materialized='table') }}

with genes as (
    select study, comparison, protein_number from {{ ref('int_changes_of_both') }}
    where not is_bound and own_variance_p is not null and own_variance_m is not null
),

terms as (
    select * from {{ ref('int_quantified_terms') }}
    where comparison in (select genes.comparison from genes)
),

libraries as (
    select distinct study, comparison, series, sample_number, protein_sample
    from {{ ref('int_library_terms') }}
),

series as (
    select distinct comparison, series from libraries
),

proteins as (
    select genes.*, quantities.sample_number, quantities.log_quantity
    from {{ ref('int_quantities') }} as quantities
    inner join genes on quantities.study = genes.study and quantities.protein_number = genes.protein_number
),

mrna as (
    select genes.*, levels.library_number, levels.y
    from {{ ref('int_library_levels') }} as levels
    inner join genes on levels.study = genes.study and levels.protein_number = genes.protein_number
    inner join series on genes.comparison = series.comparison and levels.series = series.series
),

pairs as (
    select
        libraries.study, libraries.comparison, samples.sample_number, min(libraries.sample_number) as library
    from libraries
    inner join {{ ref('int_study_samples') }} as samples
        on libraries.study = samples.study and libraries.protein_sample = samples.sample_id
    group by libraries.study, libraries.comparison, samples.sample_number
    having count(*) = 1
)

{{ solved('fit_moments', 'study, comparison', [
    ('terms', term_columns()),
    (ref('int_library_terms'), term_columns()),
    ('proteins', 'protein_number as protein, sample_number as sample, log_quantity as y'),
    ('mrna', 'protein_number as protein, library_number as sample, y'),
    ('pairs', 'sample_number as sample, library')
]) }}
