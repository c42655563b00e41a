-- What each protein has of each peptide in a sample, by our inference or the file's own.
-- A table of proteins gives rows without a peptide.
{{ config(materialized='table', tags='per_sample') }}

{%- set measures = [
    'spectral_count', 'n_ions', 'n_runs', 'intensity', 'best_score', 'protein_probability',
    'protein_q_value'
] | join(', ') %}

with unassigned as not materialized (
    select * from {{ ref('int_sample_peptides') }}
    where listed_id is null
),

inferred as (
    {{ peptide_shares('unassigned', ref('int_protein_groups'), 'sample_id') }}
)

select
    sample_id,
    protein_id,
    peptide_id,
    listed_id,
    is_unique,
    share,
    intensity_share,
    distributed_share,
    assigned_count,
    {{ measures }}
from inferred
where {{ has_share() }} or distributed_share > 0

union all

select
    peptides.sample_id,
    listed.protein_id,
    peptides.peptide_id,
    peptides.listed_id,
    true as is_unique,
    1 as share,
    1 as intensity_share,
    1 as distributed_share,
    peptides.spectral_count as assigned_count,
    {{ measures }}
from {{ ref('int_sample_peptides') }} as peptides
inner join {{ ref('int_listed_proteins') }} as listed
    on peptides.sample_id = listed.sample_id and peptides.listed_id = listed.listed_id
