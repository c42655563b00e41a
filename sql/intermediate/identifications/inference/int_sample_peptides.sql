-- Accepted peptides, with charge states, modified forms and runs pooled.
-- listed_id is set where the file assigns the row to a protein itself.
{{ config(tags=['per_sample', 'cached']) }}

with accepted as not materialized (
    select * from {{ ref('int_ions') }}
    where outcome = 'accepted'
),

pooled as (
    select
        sample_id,
        peptide_id,
        listed_id,
        sum(spectral_count) as spectral_count,
        {{ 'count(distinct run_id)' if var('top3_min_replicates') > 1 else '1' }} as n_runs,
        sum(intensity) as intensity,
        max(best_score) as best_score,
        max(protein_probability) as protein_probability,
        min(protein_q_value) as protein_q_value
    from accepted
    group by sample_id, peptide_id, listed_id
),

averaged as (
    select sample_id, peptide_id, listed_id, sum(intensity) as intensity
    from {{ ref('int_averaged_ions') }}
    group by sample_id, peptide_id, listed_id
),

-- Apart, so that rows without spectra do not pay for a distinct count.
counted as (
    select
        sample_id,
        peptide_id,
        listed_id,
        count(distinct ion) as n_ions
    from accepted
    where spectral_count > 0
    group by sample_id, peptide_id, listed_id
)

select
    pooled.sample_id,
    pooled.peptide_id,
    pooled.listed_id,
    pooled.spectral_count,
    pooled.n_runs,
    coalesce(averaged.intensity, pooled.intensity) as intensity,
    pooled.best_score,
    pooled.protein_probability,
    pooled.protein_q_value,
    coalesce(counted.n_ions, 0) as n_ions
from pooled
left join counted
    on
        pooled.sample_id = counted.sample_id
        and pooled.peptide_id = counted.peptide_id
        and pooled.listed_id is not distinct from counted.listed_id
left join averaged
    on
        pooled.sample_id = averaged.sample_id
        and pooled.peptide_id is not distinct from averaged.peptide_id
        and pooled.listed_id is not distinct from averaged.listed_id
