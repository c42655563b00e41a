{{ config(materialized='table') }}

{{ protein_effects('int_observations', 'int_features') }}
