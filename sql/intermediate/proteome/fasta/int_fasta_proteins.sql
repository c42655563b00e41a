-- The targets and contaminants of all FASTA files, with their residue counts and average mass.
-- protein_rank decides who leads a group: targets, then reviewed entries, then by id.
{{ config(materialized='table') }}

with entries as (
    select
        *,
        array_to_string(other_ids, ' ') like '%sp|%' as is_reviewed,
        length(replace(sequence, '*', '')) as protein_length
    from {{ ref('stg_proteome') }}
    where kind <> 'decoy'
    qualify row_number() over (partition by protein_id order by gene, description, source_id) = 1
)

select
    protein_id,
    cast(
        row_number() over (
            order by kind desc, coalesce(is_reviewed, false) desc, protein_id asc
        ) as integer
    ) as protein_rank,
    source_id,
    accession,
    kind,
    gene,
    description,
    sequence,
    protein_length,
    {%- for residue in residues() %}
    n_{{ residue | lower }},
    {%- endfor %}
    {{ protein_mass() }} as protein_mass
from entries
