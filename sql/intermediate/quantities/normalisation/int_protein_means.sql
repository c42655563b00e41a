-- Each protein over its whole study.
{{ config(materialized='table', tags='per_study') }}

select
    study,
    protein_number,
    var_samp(log_quantity) as variance
from {{ ref('int_quantities') }}
group by study, protein_number
