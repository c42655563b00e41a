-- How much noisier each feature is than its intensity explains, shrunk to 1 with 16 degrees of freedom.
{{ config(materialized='table') }}

select
    feature,
    (16 + sum(square / variance)) / (16 + sum(freedom)) as excess
from {{ ref('int_expected_noise') }}
group by feature
