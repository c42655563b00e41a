-- The accepted peptides of each plex, with charge states and modified forms pooled.
select
    plex_key,
    peptide_id,
    assigned_id,
    sum(spectral_count) as spectral_count,
    count(case when spectral_count > 0 then peptide_id end) as n_ions,
    sum(intensity) as intensity
from {{ ref('int_measurements') }}
group by plex_key, peptide_id, assigned_id
