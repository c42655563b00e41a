-- The terms of the samples that have quantities, which are what protein_changes is made from.
{{ config(materialized='table') }}

{{ terms_among(ref('int_sample_depths')) }}
