-- The targets and contaminants that can give each identified peptide. A protein `is_entangled` if any of
-- its identified peptides is in another too.
select
    matches.peptide_id,
    matches.protein_id,
    proteins.protein_rank,
    matches.peptide_start,
    peptides.n_proteins,
    max(peptides.n_proteins) over (partition by proteins.protein_rank) > 1 as is_entangled
from {{ ref('stg_peptide_matches') }} as matches
inner join {{ ref('int_peptides') }} as peptides on matches.peptide_id = peptides.peptide_id
inner join {{ ref('int_fasta_proteins') }} as proteins on matches.protein_id = proteins.protein_id
