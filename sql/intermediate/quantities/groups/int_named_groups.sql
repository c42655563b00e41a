-- The groups of each study, under their leader's gene, or else under that of a member.
{{ config(materialized='table') }}

with genes as (
    select members.study, members.protein_number, min(names.gene) as gene
    from {{ ref('int_group_members') }} as members
    inner join {{ ref('int_protein_names') }} as names on members.member_id = names.protein_id
    group by members.study, members.protein_number
)

select
    study_groups.*,
    coalesce(names.gene, genes.gene) as gene,
    coalesce(names.gene, genes.gene, names.name) as name
from {{ ref('int_study_groups') }} as study_groups
inner join {{ ref('int_protein_names') }} as names on study_groups.protein_id = names.protein_id
inner join genes on study_groups.study = genes.study and study_groups.protein_number = genes.protein_number
