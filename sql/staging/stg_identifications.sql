-- Holds every version of every file: int_runs names the ones that count.
-- Without a FASTA, a row belongs to the protein that it names, and one that is flagged is a contaminant.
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
    channels,
    retention_time,
    score,
    probability,
    q_value,
    coalesce(is_decoy, false) as is_decoy,
    coalesce(is_contaminant, false) as is_contaminant,
    protein as listed_protein,
    {%- if has_fasta() %}
    contaminants,
    coalesce(is_assigned, false) as is_assigned,
    {%- else %}
    coalesce(contaminants, case when is_contaminant then protein end) as contaminants,
    protein is not null as is_assigned,
    {%- endif %}
    members,
    protein_probability,
    protein_q_value,
    {%- if var('has_protein_threshold') %}
    nullif(excluded, 'protein above 1% FDR over all runs') as excluded
    {%- else %}
    excluded
    {%- endif %}
from {{ source('raw', 'identifications') }}
