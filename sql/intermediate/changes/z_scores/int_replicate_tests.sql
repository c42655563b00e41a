-- The test of differential_expression that allows for the variation of replicates.
{{ config(materialized='table', tags='needs:int_replicate_fits') }}

with tests as (
    {{ moderated_tests(ref('int_replicate_fits')) }}
)

select comparison, protein_id, p_value from tests
where p_value is not null
