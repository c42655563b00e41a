{{ config(materialized='table') }}

{{ protein_effects('int_observations', 'int_feature_effects_2') }}
