-- What became of each accepted peptide: the best fate among the proteins that have a share of it.
{{ config(tags='per_sample') }}

select
    shares.sample_id,
    coalesce(shares.peptide_id, 0) as peptide_id,
    coalesce(shares.listed_id, '') as listed_id,
    case
        when bool_or(counts.is_confident) then 'counted'
        when count(counts.protein_id) > 0 then 'protein not confident'
        else 'contaminant'
    end as outcome
from {{ ref('int_peptide_shares') }} as shares
left join {{ ref('int_protein_counts') }} as counts
    on shares.sample_id = counts.sample_id and shares.protein_id = counts.protein_id
where shares.share > 0
group by shares.sample_id, coalesce(shares.peptide_id, 0), coalesce(shares.listed_id, '')
