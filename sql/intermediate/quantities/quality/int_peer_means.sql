-- Each protein's mean level in each group of peers.
{{ config(materialized='table') }}

select
    study,
    peer_group,
    protein_number,
    count(*) as n,
    avg(level) as mean,
    avg(noise) as noise,
    count(*) * var_pop(level) as squares
from {{ ref('int_quality_levels') }}
group by study, peer_group, protein_number
