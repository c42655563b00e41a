{{ config(materialized='table') }}

{{ protein_effects(
    'int_weighted_observations', 'int_feature_effects_3', 'int_protein_effects_2', robust_weight()
) }}
