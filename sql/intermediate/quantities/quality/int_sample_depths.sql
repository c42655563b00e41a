-- How much of its study each sample has.
{{ config(materialized='table', tags='per_study') }}

with proteins as (
    select study, count(*) as n_proteins from {{ ref('int_protein_means') }}
    group by study
)

select
    levels.study,
    levels.sample_number,
    count(*) as n_proteins,
    cast(sum(levels.n_ions) as bigint) as n_ions,
    1 - count(*) / max(proteins.n_proteins) as missing_share
from {{ ref('int_protein_levels') }} as levels
inner join proteins on levels.study = proteins.study
group by levels.study, levels.sample_number
