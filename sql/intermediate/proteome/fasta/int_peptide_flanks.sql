-- Each identified peptide, with its flanks in the first protein that has it. NULL ones are unknown.
with places as (
    select peptide_id, protein_id, peptide_start from {{ ref('int_peptide_proteins') }}
    qualify row_number() over (partition by peptide_id order by protein_rank, peptide_start) = 1
)

select
    peptides.peptide_id,
    peptides.peptide,
    {{ flanks('proteins.sequence', 'places.peptide_start', 'length(peptides.peptide)') }}
from {{ ref('stg_peptides') }} as peptides
left join places on peptides.peptide_id = places.peptide_id
left join {{ ref('int_fasta_proteins') }} as proteins
    on places.protein_id = proteins.protein_id and proteins.kind = 'target'
