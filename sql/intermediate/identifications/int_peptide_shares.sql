-- What each protein has of each peptide in a sample, by our inference or the file's own.
-- A table of proteins gives rows without a peptide.
{{ config(materialized='table', tags='per_sample') }}

{%- set measures = [
    'spectral_count', 'n_ions', 'n_runs', 'intensity', 'best_score', 'protein_probability',
    'protein_q_value'
] | join(', ') %}

with unassigned as (
    select * from {{ ref('int_sample_peptides') }}
    where listed_id is null
),

inferred as (
    {{ peptide_shares('unassigned', ref('int_protein_groups'), 'sample_id') }}
),

-- Running totals are cut at multiples of 2^-28, so that the parts add up to the whole exactly.
divided as (
    select
        *,
        (
            round(268435456 * spectral_count * sum(share) over so_far)
            - round(268435456 * spectral_count * (sum(share) over so_far - share))
        ) / 268435456 as assigned_count
    from inferred
    where not is_unique and (share > 0 or distributed_share > 0)
    window so_far as (partition by sample_id, peptide_id order by protein_rank)
    union all
    select
        *,
        spectral_count as assigned_count
    from inferred
    where is_unique
)

select
    sample_id,
    protein_id,
    peptide_id,
    listed_id,
    is_unique,
    share,
    distributed_share,
    assigned_count,
    {{ measures }}
from divided

union all

select
    peptides.sample_id,
    listed.protein_id,
    peptides.peptide_id,
    peptides.listed_id,
    true as is_unique,
    1 as share,
    1 as distributed_share,
    peptides.spectral_count as assigned_count,
    {{ measures }}
from {{ ref('int_sample_peptides') }} as peptides
inner join {{ ref('int_listed_proteins') }} as listed
    on peptides.sample_id = listed.sample_id and peptides.listed_id = listed.listed_id
