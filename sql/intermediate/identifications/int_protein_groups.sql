-- Proteins that have the same peptides in a sample cannot be told apart, and form one group.
-- Each sample is grouped on its own evidence, so a new sample never shifts the others' numbers.
{{ config(materialized='table', tags='per_sample') }}

with evidence as (
    select
        peptides.sample_id,
        proteins.protein_rank,
        count(*) as n_peptides,
        bit_xor({{ fingerprint('peptides.peptide_id') }}) as peptide_set
    from {{ ref('int_sample_peptides') }} as peptides
    inner join {{ ref('int_peptide_proteins') }} as proteins
        on peptides.peptide_id = proteins.peptide_id
    where peptides.listed_id is null
    group by peptides.sample_id, proteins.protein_rank
),

named as (
    select
        evidence.*,
        proteins.protein_id
    from evidence
    inner join {{ ref('int_fasta_proteins') }} as proteins
        on evidence.protein_rank = proteins.protein_rank
)

select
    sample_id,
    min_by(protein_id, protein_rank) as protein_id,
    min(protein_rank) as protein_rank,
    array_to_string(list_sort(list(protein_id)), ';') as members,
    n_peptides
from named
group by sample_id, n_peptides, peptide_set
