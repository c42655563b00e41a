-- How much of its study each sample has.
{{ config(materialized='table') }}

with proteins as (
    select study, count(distinct protein_number) as n_proteins from {{ ref('int_protein_levels') }}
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
