{{ config(materialized='table') }}

{{ feature_effects(
    'int_weighted_observations', 'int_feature_effects_3', 'int_protein_effects_3', robust_weight()
) }}
