-- The peptides of each study that no file assigns itself, and whether their protein is trusted in any sample.
{{ config(materialized='table', tags='per_study') }}

select
    samples.study,
    shares.peptide_id,
    bool_or(doubted.protein_id is null) as is_confident
from {{ ref('int_peptide_shares') }} as shares
inner join {{ ref('int_study_samples') }} as samples on shares.sample_id = samples.sample_id
left join {{ ref('int_doubted_proteins') }} as doubted
    on shares.sample_id = doubted.sample_id and shares.protein_id = doubted.protein_id
where shares.listed_id is null
group by samples.study, shares.peptide_id
