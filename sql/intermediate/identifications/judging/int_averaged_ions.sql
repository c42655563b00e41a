-- The intensity of each ion or protein row in each fraction, in samples that have repeated injections:
-- its mean over the runs of that fraction in which it has one.
{{ config(tags='per_sample') }}

with runs as (
    select
        sample_id,
        run_id,
        coalesce(min(fraction), run_id) as fraction
    from {{ ref('int_runs') }}
    where has_intensities and not is_superseded
    group by sample_id, run_id
),

repeated as (
    select sample_id
    from runs
    group by sample_id
    having count(*) > count(distinct fraction)
)

select
    ions.sample_id,
    ions.peptide_id,
    ions.listed_id,
    ions.ion,
    sum(ions.intensity) / count(distinct ions.run_id) as intensity
from {{ ref('int_ions') }} as ions
inner join runs on ions.sample_id = runs.sample_id and ions.run_id = runs.run_id
where
    ions.outcome = 'accepted'
    and ions.intensity > 0
    and runs.sample_id in (select repeated.sample_id from repeated)
group by ions.sample_id, runs.fraction, ions.peptide_id, ions.listed_id, ions.ion
