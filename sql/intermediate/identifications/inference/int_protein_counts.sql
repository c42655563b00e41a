-- The spectra and intensity of each protein in each sample, and whether it is confident.
-- A probability cut-off, where one is set and the file has probabilities, replaces the FDR.
{{ config(materialized='table', tags='per_sample') }}

with sums as (
    select
        sample_id,
        protein_id,
        min(listed_id) as listed_id,
        count(peptide_id) filter (where {{ has_share() }}) as n_peptides,
        count(peptide_id) filter (where is_unique) as n_unique_peptides,
        sum(assigned_count) as spectral_count,
        sum(distributed_share * spectral_count) as distributed_count,
        sum(intensity_share * intensity) as intensity,
        max(protein_probability) filter (where {{ has_share() }}) as protein_probability,
        min(protein_q_value) filter (where {{ has_share() }}) as protein_q_value
    from {{ ref('int_peptide_shares') }}
    group by sample_id, protein_id
    having max(share) > 0
),

picked as (
    {{ picked_q_values(ref('int_best_scores'), 'sample_id') }}
),

judged as (
    select
        sums.*,
        kinds.intensity_kind,
        coalesce(
            protein_groups.members,
            {%- if not has_fasta() %}
            case when not contains(sums.listed_id, ';') then sums.protein_id end,
            {%- endif %}
            {{ accessions('sums.listed_id') }},
            sums.protein_id
        ) as members,
        coalesce(
            sums.protein_q_value,
            case when sums.protein_probability is null then picked.q_value end
        ) as q_value,
        coalesce(sums.protein_q_value, sums.protein_probability) is null and picked.q_value is not null
            as is_picked
    from sums
    left join {{ ref('int_intensity_kinds') }} as kinds on sums.sample_id = kinds.sample_id
    left join {{ ref('int_protein_groups') }} as protein_groups
        on sums.sample_id = protein_groups.sample_id and sums.protein_id = protein_groups.protein_id
    left join picked on sums.sample_id = picked.sample_id and sums.protein_id = picked.protein_id
    {%- if has_fasta() %}
    inner join {{ ref('int_proteins') }} as proteins on sums.protein_id = proteins.protein_id
    {%- endif %}
)

select
    sample_id,
    protein_id,
    members,
    listed_id is not null as is_assigned,
    case when n_peptides > 0 then n_peptides end as n_peptides,
    case when n_peptides > 0 then n_unique_peptides end as n_unique_peptides,
    spectral_count,
    distributed_count,
    {{ positive('intensity') }} as intensity,
    intensity_kind,
    protein_probability,
    q_value as protein_q_value,
    is_picked,
    coalesce(
        protein_probability >= {{ number(var('min_protein_probability')) }},
        q_value <= {{ number(var('max_protein_q_value')) }},
        true
    ) as is_confident
from judged
