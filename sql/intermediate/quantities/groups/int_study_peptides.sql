-- The peptides of each study that no file assigns itself, and whether their protein is trusted in any sample.
{{ config(materialized='table') }}

with shares as (
    {{ with_shares(ref('int_measurements')) }}
)

select
    samples.study,
    shares.peptide_id,
    bool_or(doubted.protein_id is null) as is_confident
from shares
inner join {{ ref('int_study_samples') }} as samples on shares.sample_key = samples.sample_key
left join {{ ref('int_doubted_proteins') }} as doubted
    on shares.sample_key = doubted.sample_key and shares.protein_id = doubted.protein_id
where shares.assigned_id is null
group by samples.study, shares.peptide_id
