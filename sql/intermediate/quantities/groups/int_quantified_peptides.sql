-- The group that each peptide quantifies. A shared peptide cannot say which of its proteins changed.
select
    peptides.study,
    peptides.peptide_id,
    study_groups.protein_number
from {{ ref('int_unique_peptides') }} as peptides
inner join {{ ref('int_study_groups') }} as study_groups
    on peptides.study = study_groups.study and peptides.protein_id = study_groups.protein_id
