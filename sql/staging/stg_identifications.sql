-- Holds every version of every file: int_runs names the ones that count.
select
    source_id,
    row_number as row_in_file,
    file_rows,
    coalesce(run, '') as run_in_file,
    spectrum,
    coalesce(rank, 1) as hit_rank,
    peptide,
    modified_peptide,
    charge,
    spectral_count,
    intensity,
    retention_time,
    score,
    probability,
    q_value,
    coalesce(is_decoy, false) as is_decoy,
    coalesce(is_contaminant, false) as is_contaminant,
    contaminants,
    protein as listed_protein,
    coalesce(is_assigned, false) as is_assigned,
    members,
    protein_probability,
    protein_q_value,
    {%- if var('has_protein_threshold') %}
    nullif(excluded, 'protein above 1% FDR over all runs') as excluded
    {%- else %}
    excluded
    {%- endif %}
from {{ source('raw', 'identifications') }}
