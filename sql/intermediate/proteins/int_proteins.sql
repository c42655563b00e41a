-- The target proteins, with their residue counts and average mass.
{{ config(materialized='table') }}

with fasta as (
    select entries.*
    from {{ ref('stg_proteome') }} as entries
    inner join {{ ref('int_fasta_proteins') }} as chosen
        on entries.source_id = chosen.source_id and entries.protein_id = chosen.protein_id
),

counted as (
    select
        protein_id,
        gene,
        description,
        sequence,
        {%- for residue in residues() %}
        {{ count_residue('sequence', residue) }} as n_{{ residue | lower }},
        {%- endfor %}
        length(sequence) - {{ count_residue('sequence', '*') }} as protein_length
    from fasta
    where kind = 'target'
),

outside_fasta as (
    select distinct protein_id
    from {{ ref('int_protein_keys') }}
    where protein_id not in (select chosen.protein_id from {{ ref('int_fasta_proteins') }} as chosen)
)

select
    coalesce(counted.protein_id, outside_fasta.protein_id) as protein_id,
    counted.gene,
    counted.description,
    counted.sequence,
    counted.protein_length,
    {%- for residue in residues() %}
    counted.n_{{ residue | lower }},
    {%- endfor %}
    {{ protein_mass() }} as protein_mass
from counted
full join outside_fasta on counted.protein_id = outside_fasta.protein_id
