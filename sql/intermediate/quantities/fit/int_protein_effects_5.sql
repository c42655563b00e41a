{{ config(materialized='table') }}

{{ protein_effects(
    'int_weighted_observations', 'int_feature_effects_5', 'int_protein_effects_4', robust_weight(),
    is_last=true
) }}
