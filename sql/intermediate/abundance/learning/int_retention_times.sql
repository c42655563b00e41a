-- The retention times of counted peptides without modifications, to fit residue coefficients on.
select
    sample_id,
    run_id,
    peptide,
    median(retention_time) as retention_time
from {{ ref('int_judged_hits') }}
where
    outcome = 'accepted'
    and retention_time is not null
    and coalesce(modified_peptide, peptide) = peptide
group by sample_id, run_id, peptide
