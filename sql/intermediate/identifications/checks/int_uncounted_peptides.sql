-- The accepted peptides that no confident target has a share of, and why.
with doubted as (
    select distinct plex_key, protein_id from {{ ref('int_protein_counts') }}
    where not is_confident
),

shares as (
    select
        shares.plex_key,
        coalesce(shares.peptide_id, 0) as peptide_id,
        coalesce(shares.listed_id, '') as assigned_id,
        shares.is_unique,
        {{ has_share() }} as has_share,
        {{ is_target('shares.protein_id') }} as is_target,
        doubted.protein_id is not null as is_doubted
    from {{ ref('int_peptide_shares') }} as shares
    left join doubted on shares.plex_key = doubted.plex_key and shares.protein_id = doubted.protein_id
)

select
    plex_key,
    peptide_id,
    assigned_id,
    case
        when bool_or(has_share and is_doubted) then 'protein not confident'
        when bool_or(has_share) then 'contaminant'
        else 'shared peptide'
    end as outcome
from shares
where not (is_unique and is_target) or is_doubted
group by plex_key, peptide_id, assigned_id
having not bool_or(has_share and is_target and not is_doubted)
