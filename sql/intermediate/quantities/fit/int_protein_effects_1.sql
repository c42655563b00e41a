{{ config(materialized='table', tags=['per_study', 'transient']) }}

{{ protein_effects('int_observations', 'int_features') }}
