-- What each comparison's design can tell, whichever protein is measured: its residual degrees of freedom
-- and how many samples carry the estimate, or else what the contrast is confounded with.
{{ config(materialized='table') }}

{{ solved('check_design', 'study, comparison', [(ref('int_quantified_terms'), term_columns())]) }}
