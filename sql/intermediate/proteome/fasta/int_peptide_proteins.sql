-- The targets and contaminants that can give each identified peptide.
with counts as (
    select
        peptide_id,
        count(*) as n_proteins
    from {{ ref('stg_peptide_matches') }}
    where kind <> 'decoy'
    group by peptide_id
)

select
    matches.peptide_id,
    matches.protein_id,
    proteins.protein_rank,
    matches.peptide_start,
    counts.n_proteins
from {{ ref('stg_peptide_matches') }} as matches
inner join counts on matches.peptide_id = counts.peptide_id
inner join {{ ref('int_fasta_proteins') }} as proteins on matches.protein_id = proteins.protein_id
