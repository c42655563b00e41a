-- Identifications summed by run, ion (a modified peptide at one charge) and outcome.
-- The spectra of one ion repeat its intensity; rows that are not spectra each add their own.
{{ config(tags=['per_sample', 'cached']) }}

with hits as (
    select
        *,
        {{ fingerprint('peptide_id, nullif(modified_peptide, peptide), charge') }} as ion
    from {{ ref('int_judged_hits') }}
)

select
    sample_id,
    run_id,
    source_id,
    peptide_id,
    ion,
    listed_id,
    is_assigned,
    is_contaminant,
    outcome,
    sum(file_rows) as n_rows,
    sum(spectral_count) as spectral_count,
    case when count(spectrum) > 0 then max(intensity) else sum(intensity) end as intensity,
    max(coalesce(score, probability, -q_value)) filter (
        where not is_filtered and psm_q_value <= {{ number(var('max_psm_q_value')) }}
    ) as best_score,
    max(protein_probability) as protein_probability,
    min(protein_q_value) as protein_q_value
from hits
group by
    sample_id, run_id, source_id, peptide_id, ion, listed_id, is_assigned, is_contaminant, outcome
