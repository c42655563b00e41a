-- The targets and contaminants that contain each identified peptide.
select
    matches.peptide_id,
    matches.protein_id,
    proteins.protein_rank,
    matches.peptide_start
from {{ ref('stg_peptide_matches') }} as matches
inner join {{ ref('int_fasta_proteins') }} as proteins on matches.protein_id = proteins.protein_id
