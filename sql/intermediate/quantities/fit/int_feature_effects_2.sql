{{ config(materialized='table') }}

{{ feature_effects('int_observations', 'int_features', 'int_protein_effects_1') }}
