-- The target proteins, with their residue counts and average mass.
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
)

select
    coalesce(targets.protein_id, outside_fasta.protein_id) as protein_id,
    targets.gene,
    targets.description,
    targets.sequence,
    targets.protein_length,
    {%- for residue in residues() %}
    targets.n_{{ residue | lower }},
    {%- endfor %}
    {{ protein_mass() }} as protein_mass
from targets
full join outside_fasta on targets.protein_id = outside_fasta.protein_id
