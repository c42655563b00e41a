-- The scored digest with its sequences, and the key under which I equals L.
with peptides as (
    select
        scores.*,
        substring(proteins.sequence, scores.peptide_start, scores.peptide_length) as peptide
    from {{ ref('int_peptide_detectability') }} as scores
    inner join {{ ref('int_fasta_proteins') }} as proteins on scores.protein_id = proteins.protein_id
)

select
    *,
    replace(peptide, 'I', 'L') as peptide_key
from peptides
