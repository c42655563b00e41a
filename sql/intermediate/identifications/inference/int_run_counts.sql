-- Each protein's spectra and intensity in each run, for label-free samples of several runs. Peptides
-- are shared out as in the whole sample, so the runs add up to it, but for the intensities of repeated
-- injections, which the sample averages.
{{ config(materialized='table') }}

with runs as (
    select distinct plex_key, sample_id, run_number, run_id from {{ ref('int_runs') }}
    where not is_channel
    qualify max(run_number) over (partition by plex_key) > 1
),

pooled as (
    select ions.*, runs.sample_id, runs.run_id
    from {{ ref('int_ions') }} as ions
    inner join runs on ions.plex_key = runs.plex_key and ions.run_number = runs.run_number
    where ions.outcome = 'accepted'
),

shares as (
    {{ with_shares('pooled') }}
)

select
    sample_id,
    run_id,
    protein_id,
    sum(share * spectral_count) as spectral_count,
    sum(intensity_share * intensity) as intensity
from shares
where {{ has_share() }}
group by sample_id, run_id, protein_id
