-- The proteins of a project without a FASTA: those that its samples hold, under each id that names one.
-- key_rank is 0 for a protein's own id, 1 for a member's of its group, and 2 for a gene.
{{ config(materialized='table') }}

{%- if has_fasta() %}
select
    '' as protein_id, '' as id, 0 as key_rank, 0 as protein_rank,
    '' as description, cast(0 as bigint) as protein_length, 0e0 as protein_mass
where false
{%- else %}
with named_groups as (
    select protein_id, members, min(stated_length) as protein_length, min(stated_mass) as protein_mass
    from {{ ref('int_protein_counts') }}
    group by protein_id, members
),

members as (
    select protein_id, unnest(string_split(protein_id || ';' || members, ';')) as id from named_groups
),

ids as (
    select protein_id, id, case when id = protein_id then 0 else 1 end as key_rank from members
    union distinct
    select members.protein_id, unnest(string_split(genes.gene, ';')) as id, 2 as key_rank
    from members
    inner join {{ ref('stg_genes') }} as genes on members.id = genes.id
),

sizes as (
    select protein_id, min(protein_length) as protein_length, min(protein_mass) as protein_mass
    from named_groups
    group by protein_id
),

described as (
    select protein_id, min(description) as description from {{ ref('stg_protein_facts') }}
    where
        source_id in (
            select runs.source_id from {{ ref('int_runs') }} as runs
            where not runs.is_superseded
        )
    group by protein_id
)

select
    ids.*,
    cast(dense_rank() over (order by ids.protein_id) as integer) as protein_rank,
    described.description,
    sizes.protein_length,
    sizes.protein_mass
from ids
inner join sizes on ids.protein_id = sizes.protein_id
left join described on ids.protein_id = described.protein_id
{%- endif %}
