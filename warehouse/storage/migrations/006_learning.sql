-- How many rows of identifications the detectability, retention and response models were learned
-- from: NULL for one that does not come from the runs. One that waits for more data is not settled.
create table raw.learning (model varchar, n_records bigint, is_settled boolean);

-- An upgraded warehouse keeps its models. They date from the last job that made or changed them.
insert into raw.learning
with state as (
    select cast(value as json) as model from meta.state where key = 'model'
),

in_use as (
    select max(model_id) as model_id, max(origin) as origin from raw.models where is_in_use
),

learning_job as (
    select greatest(min(job_id), max(job_id) filter (where command = 'train')) as job_id
    from meta.jobs inner join in_use on jobs.model_id is not distinct from in_use.model_id
    where job_id in (select job_id from meta.job_samples)
),

learned_from as (
    select
        coalesce(sum(n_records) filter (where has_spectra or has_counts), 0) as n_counted,
        coalesce(sum(n_records) filter (where has_retention_times), 0) as n_timed,
        coalesce(sum(n_records) filter (where has_intensities), 0) as n_measured
    from raw.runs inner join raw.sources using (source_id)
    where sha256 in (select sha256 from meta.job_sources inner join learning_job using (job_id))
),

models as (
    select
        unnest(['detectability', 'retention', 'response']) as name,
        unnest([if(origin in ('trained', 'shipped') and not has_labels, n_counted, null), n_timed, n_measured]) as n
    from learned_from, in_use, (
        select count(*) > 0 as has_labels from raw.sources semi join raw.active_sources using (source_id)
        where kind = 'labels'
    )
)

select name, n, true
from models, state
where
    (model ->> 'had_samples') = 'true'
    and (name <> 'response' or (model ->> 'had_intensities') is distinct from 'false');
