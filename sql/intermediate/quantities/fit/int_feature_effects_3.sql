{{ config(materialized='table') }}

{{ feature_effects(
    'int_weighted_observations', 'int_feature_effects_2', 'int_protein_effects_2', robust_weight()
) }}
