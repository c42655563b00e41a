-- The theoretical peptides of the target proteins, with up to four residues on either side.
-- A protein in two FASTA files is digested once.
with proteins as (
    select source_id, protein_id, sequence from {{ ref('int_fasta_proteins') }}
    where kind = 'target'
)

select
    digest.*,
    substring(proteins.sequence, digest.peptide_start, digest.peptide_length) as peptide,
    {{ flanks('proteins.sequence', 'digest.peptide_start', 'digest.peptide_length') }}
from {{ ref('stg_digest') }} as digest
inner join proteins on digest.source_id = proteins.source_id and digest.protein_id = proteins.protein_id
