-- Where the search for steady proteins starts: each sample's median deviation.
{{ config(materialized='table', tags=['per_study', 'transient']) }}

select
    study,
    sample_number,
    median(deviation) as scale
from {{ ref('int_scaling_levels') }}
group by study, sample_number
