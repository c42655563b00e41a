{{ config(materialized='table') }}

{{ feature_effects(
    'int_weighted_observations', 'int_feature_effects_4', 'int_protein_effects_4', robust_weight()
) }}
