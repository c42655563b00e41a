-- The test of differential_expression that allows for the variation of replicates.
{{ config(materialized='table') }}

with tests as (
    {{ moderated_tests(ref('int_replicate_fits')) }}
)

select study, comparison, protein_id, p_value from tests
where p_value is not null
