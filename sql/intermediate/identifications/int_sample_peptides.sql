-- Accepted peptides, with charge states, modified forms and runs pooled.
-- listed_id is set where the file assigns the row to a protein itself.
{{ config(tags=['per_sample', 'cached']) }}

select
    sample_id,
    peptide_id,
    listed_id,
    sum(spectral_count) as spectral_count,
    count(distinct ion) filter (where spectral_count > 0 and peptide_id is not null) as n_ions,
    {{ 'count(distinct run_id)' if var('top3_min_replicates') > 1 else '1' }} as n_runs,
    sum(intensity) as intensity,
    max(best_score) as best_score,
    max(protein_probability) as protein_probability,
    min(protein_q_value) as protein_q_value
from {{ ref('int_ions') }}
where outcome = 'accepted'
group by sample_id, peptide_id, listed_id
