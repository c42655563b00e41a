-- Proteins, inferred once for a study. Those with the same peptides are one group, and a group whose
-- peptides all lie in a larger one is dropped. These are the peptides that then have a single home.
{{ config(materialized='table') }}

with protein_groups as (
    {{ protein_groups(ref('int_study_peptides'), 'study') }}
),

placed as (
    select
        peptides.*,
        places.protein_id,
        coalesce(protein_groups.members, places.protein_id) as members,
        protein_groups.n_peptides
    from {{ ref('int_study_peptides') }} as peptides
    inner join {{ ref('int_peptide_proteins') }} as places on peptides.peptide_id = places.peptide_id
    left join protein_groups
        on peptides.study = protein_groups.study and places.protein_rank = protein_groups.protein_rank
    where places.n_proteins = 1 or protein_groups.protein_id is not null
),

subsets as (
    select distinct smaller.study, smaller.protein_id
    from placed as smaller
    inner join placed as larger
        on
            smaller.study = larger.study
            and smaller.peptide_id = larger.peptide_id
            and smaller.n_peptides < larger.n_peptides
    group by smaller.study, smaller.protein_id, smaller.n_peptides, larger.protein_id
    having count(*) = smaller.n_peptides
)

select
    placed.study,
    placed.peptide_id,
    min(placed.protein_id) as protein_id,
    min(placed.members) as members,
    bool_or(placed.is_confident) as is_confident
from placed
left join subsets on placed.study = subsets.study and placed.protein_id = subsets.protein_id
where subsets.protein_id is null
group by placed.study, placed.peptide_id
having count(*) = 1
