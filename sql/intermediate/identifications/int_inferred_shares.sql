-- The share of each peptide that each group containing it receives.
--   distribute  in proportion to the groups' unique counts (Zhang et al. 2010); as razor if none has any
--   razor       all to the group with the most peptides
--   unique      none
-- Where spectra are not counted, unique peptides stand in for unique counts.
{{ config(tags='per_sample') }}

with candidates as (
    select
        peptides.*,
        protein_groups.protein_id,
        protein_groups.protein_rank,
        protein_groups.n_peptides,
        count(*) over (partition by peptides.sample_id, peptides.peptide_id) = 1 as is_unique
    from {{ ref('int_sample_peptides') }} as peptides
    inner join {{ ref('int_peptide_proteins') }} as proteins
        on peptides.peptide_id = proteins.peptide_id
    inner join {{ ref('int_protein_groups') }} as protein_groups
        on
            peptides.sample_id = protein_groups.sample_id
            and proteins.protein_rank = protein_groups.protein_rank
    where peptides.listed_id is null
),

unique_counts as (
    select
        sample_id,
        protein_rank,
        sum(coalesce(spectral_count, 1)) as unique_count
    from candidates
    where is_unique
    group by sample_id, protein_rank
),

shared as (
    select
        candidates.*,
        {{ share_of('coalesce(unique_count, 0)', 'candidates.sample_id, peptide_id') }} as by_count,
        cast(row_number() over (
            partition by candidates.sample_id, candidates.peptide_id
            order by
                candidates.n_peptides desc, unique_counts.unique_count desc, candidates.protein_rank asc
        ) = 1 as integer) as by_razor
    from candidates
    left join unique_counts
        on
            candidates.sample_id = unique_counts.sample_id
            and candidates.protein_rank = unique_counts.protein_rank
    where not candidates.is_unique
),

shares as (
    select *, 1 as by_count, 1 as by_razor from candidates
    where is_unique
    union all
    select * from shared
)

select
    *,
    coalesce(by_count, by_razor) as distributed_share,
    cast({{ {
        'distribute': 'coalesce(by_count, by_razor)',
        'razor': 'by_razor',
        'unique': 'is_unique'
    }[var('shared_peptides')] }} as double) as share
from shares
