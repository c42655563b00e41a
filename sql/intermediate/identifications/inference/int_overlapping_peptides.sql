-- int_peptide_shares, with whether each observed peptide holds another of its protein: one that starts no
-- earlier and ends no later. Only empai_count = "nonoverlapping" needs it.
with lengths as (
    select peptide_id, max(length(peptide)) as peptide_length from {{ ref('stg_peptides') }}
    group by peptide_id
),

placed as (
    select
        shares.*,
        places.peptide_start,
        case
            when shares.share > 0 and shares.n_ions > 0 then places.peptide_start + lengths.peptide_length
        end as peptide_end
    from {{ ref('int_peptide_shares') }} as shares
    left join lengths on shares.peptide_id = lengths.peptide_id
    left join {{ ref('int_peptide_proteins') }} as places
        on shares.peptide_id = places.peptide_id and shares.protein_id = places.protein_id
)

select
    *,
    peptide_id is null or coalesce(peptide_end >= min(peptide_end) over (
        partition by plex_key, protein_id
        order by peptide_start desc, peptide_end asc
        rows between unbounded preceding and 1 preceding
    ), false) as holds_another
from placed
