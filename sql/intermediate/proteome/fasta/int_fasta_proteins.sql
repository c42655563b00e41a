-- The targets and contaminants of all FASTA files, each once.
-- protein_rank decides who leads a group: targets, then reviewed entries, then by id.
{{ config(materialized='table') }}

with entries as (
    select
        source_id,
        protein_id,
        accession,
        kind,
        gene,
        array_to_string(other_ids, ' ') like '%sp|%' as is_reviewed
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
    gene
from entries
