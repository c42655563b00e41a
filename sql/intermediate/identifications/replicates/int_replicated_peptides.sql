-- The peptides of each plex that have an intensity in at least top3_min_replicates replicates: the
-- samples of its condition, or the runs of a sample that has no replicate. Only a setting above 1 needs it.
{{ config(materialized='table' if var('top3_min_replicates') > 1 else 'view') }}

with samples as (
    select
        sample_keys.plex_key,
        sample_keys.sample_key,
        samples.condition,
        count(*) over (partition by samples.condition) as n_samples
    from {{ ref('int_samples') }} as samples
    inner join {{ ref('int_sample_keys') }} as sample_keys on samples.sample_id = sample_keys.sample_id
),

measured as (
    select distinct
        measured.plex_key, samples.sample_key, measured.peptide_id, samples.condition, samples.n_samples
    from {{ ref('int_measurements') }} as measured
    inner join samples on measured.plex_key = samples.plex_key
    where measured.intensity > 0
),

runs as (
    select ions.plex_key, ions.peptide_id, count(distinct ions.run_number) as n_runs
    from {{ ref('int_ions') }} as ions
    inner join samples on ions.plex_key = samples.plex_key
    where ions.outcome = 'accepted' and samples.n_samples = 1
    group by ions.plex_key, ions.peptide_id
)

select distinct measured.plex_key, measured.peptide_id
from measured
left join runs on measured.plex_key = runs.plex_key and measured.peptide_id = runs.peptide_id
qualify
    coalesce(runs.n_runs, count(*) over (partition by measured.condition, measured.peptide_id))
    >= {{ var('top3_min_replicates') }}
