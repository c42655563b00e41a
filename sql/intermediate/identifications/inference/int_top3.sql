-- The Top3 of each protein that has at least top3_min_peptides with an intensity.
{{ config(materialized='table', tags=['per_sample', 'needs:int_measured_samples']) }}

select
    shares.sample_id,
    shares.protein_id,
    {{ top3_columns('shares.intensity_share * shares.intensity') }}
from {{ ref('int_peptide_shares') }} as shares
{%- if var('top3_min_replicates') > 1 %}
inner join {{ ref('int_samples') }} as samples on shares.sample_id = samples.sample_id
inner join {{ ref('int_replicated_peptides') }} as replicated
    on
        samples.condition = replicated.condition
        and shares.peptide_id = replicated.peptide_id
        and replicated.n_replicates >= {{ var('top3_min_replicates') }}
{%- endif %}
where shares.peptide_id is not null and shares.intensity_share * shares.intensity > 0
group by shares.sample_id, shares.protein_id
having count(*) >= {{ var('top3_min_peptides') }}
