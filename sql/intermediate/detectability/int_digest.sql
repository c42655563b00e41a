-- The theoretical peptides of the target proteins. A protein in two FASTA files is digested once.
select digest.*
from {{ ref('stg_digest') }} as digest
inner join {{ ref('int_fasta_proteins') }} as proteins
    on digest.source_id = proteins.source_id and digest.protein_id = proteins.protein_id
