{{ config(materialized='table') }}

{{ protein_effects(
    'int_weighted_observations', 'int_feature_effects_4', 'int_protein_effects_3', robust_weight()
) }}
