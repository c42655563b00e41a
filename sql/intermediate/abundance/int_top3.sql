-- Top3 (Silva et al. 2006): the mean of a protein's three most intense peptides.
-- A protein with fewer has the mean of those it has, if they are at least top3_min_peptides.
{{ config(materialized='table', tags='per_sample') }}

select
    shares.sample_id,
    shares.protein_id,
    least(count(*), 3) as top3_peptides,
    {{ mean_of_largest('shares.share * shares.intensity', 3) }} as top3
from {{ ref('int_peptide_shares') }} as shares
{%- if var('top3_min_replicates') > 1 %}
inner join {{ ref('int_samples') }} as samples on shares.sample_id = samples.sample_id
inner join {{ ref('int_replicated_peptides') }} as replicated
    on
        samples.condition = replicated.condition
        and shares.peptide_id = replicated.peptide_id
        and replicated.n_replicates >= {{ var('top3_min_replicates') }}
{%- endif %}
where shares.peptide_id is not null and shares.share * shares.intensity > 0
group by shares.sample_id, shares.protein_id
having count(*) >= {{ var('top3_min_peptides') }}
