-- The test of differential_expression that allows for the variation of replicates.
{{ config(materialized='table', tags='needs:int_comparison_counts') }}

with tests as (
    {{ quasi_likelihood_tests(ref('int_replicate_fits')) }}
)

select comparison, protein_id, prior_df, deviate
from tests
