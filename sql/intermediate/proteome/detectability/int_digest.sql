-- The theoretical peptides of the target proteins, with up to four residues on either side.
-- A protein in two FASTA files is digested once.
with proteins as (
    select entries.source_id, entries.protein_id, entries.sequence
    from {{ ref('stg_proteome') }} as entries
    where
        entries.kind = 'target'
        and exists (
            select 1 from {{ ref('int_fasta_proteins') }} as chosen
            where entries.source_id = chosen.source_id and entries.protein_id = chosen.protein_id
        )
)

select
    digest.*,
    substring(proteins.sequence, digest.peptide_start, digest.peptide_length) as peptide,
    {{ flanks('proteins.sequence', 'digest.peptide_start', 'digest.peptide_length') }}
from {{ ref('stg_digest') }} as digest
inner join proteins on digest.source_id = proteins.source_id and digest.protein_id = proteins.protein_id
