-- For each comparison per cell: the log2 change in what takes normalised amounts to those of a cell, which
-- every protein shares, and its variance among the replicates.
{{ config(materialized='table') }}

with asked as (
    select distinct comparison from {{ ref('int_comparison_samples') }}
    where is_per_cell
),

terms as (
    select * from {{ ref('int_quantified_terms') }}
    where comparison in (select asked.comparison from asked) and (is_compared or term <> 'plex')
),

offsets as (
    select terms.study, terms.comparison, scales.sample_number, log2(scales.per_cell) as y
    from terms
    inner join {{ ref('int_cell_scales') }} as scales
        on terms.study = scales.study and terms.sample_number = scales.sample_number
    where terms.role in ('contrast', 'slope', 'other') and scales.per_cell > 0
),

fits as (
    {{ solved('fit_offsets', 'study, comparison', [
        ('terms', term_columns()), ('offsets', 'sample_number as sample, y')
    ]) }}
),

comparisons as (
    select distinct study, comparison from terms
)

select comparisons.study, comparisons.comparison, fits.estimate, fits.variance, fits.df
from comparisons
left join fits on comparisons.comparison = fits.comparison
