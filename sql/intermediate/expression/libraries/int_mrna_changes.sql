-- The change of each gene with a mean of 10 reads in a compared group, tested as a protein's is.
{{ config(materialized='table') }}

with libraries as (
    select distinct study, series, library_number, size, is_counted from {{ ref('int_library_levels') }}
),

genes as (
    select distinct study, series, gene_number, protein_id, protein_number, reads_per_unit
    from {{ ref('int_library_levels') }}
),

solved as (
    {{ solved('fit_libraries', 'study, series', [
        (ref('int_library_terms'), term_columns()),
        ('libraries', 'library_number as sample, size, is_counted'),
        (ref('int_library_levels'), 'gene_number as protein, library_number as sample, y')
    ]) }}
),

fits as (
    select *, 1e-8 as least_variance from solved
    where estimate is not null
),

tested as (
    {{ moderated_tests('fits') }}
),

adjusted as (
    {{ with_q_values('tested', 'comparison') }}
)

select
    adjusted.study,
    adjusted.comparison,
    genes.protein_id,
    genes.protein_number,
    adjusted.estimate,
    case when adjusted.p_value >= 0 then adjusted.standard_error * adjusted.standard_error end as variance,
    greatest(adjusted.df, 1) as df,
    case
        when adjusted.p_value >= 0 and adjusted.residual_df > 0
            then adjusted.unscaled_variance * adjusted.residual_variance
    end as own_variance,
    adjusted.p_value,
    adjusted.q_value,
    greatest(power(2, adjusted.mean_level) - 0.5, 0) / genes.reads_per_unit as mean_level
from adjusted
inner join genes
    on
        adjusted.study = genes.study
        and adjusted.series = genes.series
        and adjusted.protein = genes.gene_number
