-- The observed peptides that hold no other observed peptide of their protein.
{{ config(tags='per_sample') }}

with lengths as (
    select
        peptide_id,
        max(length(peptide)) as peptide_length
    from {{ ref('stg_peptides') }}
    group by peptide_id
),

placed as (
    select
        shares.*,
        places.peptide_start,
        places.peptide_start + lengths.peptide_length as peptide_end
    from {{ ref('int_peptide_shares') }} as shares
    inner join lengths on shares.peptide_id = lengths.peptide_id
    left join {{ ref('int_peptide_proteins') }} as places
        on shares.peptide_id = places.peptide_id and shares.protein_id = places.protein_id
    where shares.share > 0 and shares.n_ions > 0
),

-- A peptide holds another if one that starts no earlier ends no later.
compared as (
    select
        *,
        min(peptide_end) over (
            partition by sample_id, protein_id
            order by peptide_start desc, peptide_end asc
            rows between unbounded preceding and 1 preceding
        ) as earliest_other_end
    from placed
)

select * from compared
where coalesce(peptide_end < earliest_other_end, true)
