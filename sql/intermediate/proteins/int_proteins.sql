-- The target proteins, with their residue counts and average mass. Without a FASTA, the results say
-- what there is to know.
{{ config(materialized='table') }}

with targets as (
    select
        entries.*,
        length(replace(entries.sequence, '*', '')) as protein_length
    from {{ ref('stg_proteome') }} as entries
    inner join {{ ref('int_fasta_proteins') }} as chosen
        on entries.source_id = chosen.source_id and entries.protein_id = chosen.protein_id
    where entries.kind = 'target'
),

outside_fasta as (
    select distinct protein_id
    from {{ ref('int_protein_keys') }}
    where protein_id not in (select chosen.protein_id from {{ ref('int_fasta_proteins') }} as chosen)
),

stated as (
    {%- if has_fasta() %}
    select '' as protein_id, '' as description, 0 as stated_length, 0e0 as protein_mass
    where false
    {%- else %}
    select
        protein_id,
        min(description) as description,
        min(protein_length) as stated_length,
        min(protein_mass) as protein_mass
    from {{ ref('int_stated_facts') }}
    group by protein_id
    {%- endif %}
)

select
    coalesce(targets.protein_id, outside_fasta.protein_id) as protein_id,
    targets.gene,
    coalesce(targets.description, stated.description) as description,
    targets.sequence,
    coalesce(targets.protein_length, stated.stated_length) as protein_length,
    {%- for residue in residues() %}
    targets.n_{{ residue | lower }},
    {%- endfor %}
    coalesce({{ protein_mass() }}, stated.protein_mass) as protein_mass
from targets
full join outside_fasta on targets.protein_id = outside_fasta.protein_id
left join stated on outside_fasta.protein_id = stated.protein_id
