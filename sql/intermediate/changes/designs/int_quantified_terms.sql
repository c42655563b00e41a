-- The terms of the samples that have quantities, which are what protein_changes is made from.
{{ config(materialized='table', tags=['per_study', 'needs:int_design_terms']) }}

{{ terms_among(ref('int_sample_depths')) }}
