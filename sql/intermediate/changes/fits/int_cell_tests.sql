-- The tests of the comparisons per cell. A change per cell is that of the protein's share of the proteome
-- plus that of the cells' size, and their variances add. Any error of the normalisation cancels.
{{ config(materialized='table') }}

with summed as (
    select
        tests.study,
        tests.comparison,
        tests.protein_number,
        tests.estimate + tests.scaling_error + sizes.estimate as estimate,
        tests.variance + sizes.variance as variance,
        {{ pooled_df('tests.variance', 'tests.df', 'sizes.variance', 'greatest(sizes.df, 1)') }} as df
    from {{ ref('int_tests') }} as tests
    inner join {{ ref('int_size_changes') }} as sizes on tests.comparison = sizes.comparison
)

{{ with_f_test('summed', 'estimate * estimate / variance', '1', 'df') }}
