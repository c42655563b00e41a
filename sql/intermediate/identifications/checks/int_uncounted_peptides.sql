-- The accepted peptides that no confident protein has a share of, and why.
{{ config(tags='per_sample') }}

with shares as (
    select
        shares.sample_id,
        coalesce(shares.peptide_id, 0) as peptide_id,
        coalesce(shares.listed_id, '') as listed_id,
        {{ has_share() }} as has_share,
        counts.is_confident
    from {{ ref('int_peptide_shares') }} as shares
    left join {{ ref('int_protein_counts') }} as counts
        on shares.sample_id = counts.sample_id and shares.protein_id = counts.protein_id
    where not (shares.is_unique and coalesce(counts.is_confident, false))
)

select
    sample_id,
    peptide_id,
    listed_id,
    case
        when bool_or(has_share and not is_confident) then 'protein not confident'
        when bool_or(has_share) then 'contaminant'
        else 'shared peptide'
    end as outcome
from shares
group by sample_id, peptide_id, listed_id
having not bool_or(has_share and coalesce(is_confident, false))
