-- What repeats what: the runs of a label-free sample, and the samples of a condition, numbered by name.
-- Where fractions are known, a run repeats only those of its own fraction.
{{ config(materialized='table') }}

with runs as (
    select
        sample_id,
        run_id,
        coalesce(min(nullif(fraction, run_id)), '') as fraction
    from {{ ref('int_runs') }}
    where not is_channel
    group by sample_id, run_id
),

replicates as (
    select
        'run' as level,
        case
            when min(fraction) over by_sample = max(fraction) over by_sample then sample_id
            else trim(sample_id || ' ' || fraction)
        end as replicates_of,
        run_id as replicate,
        sample_id
    from runs
    window by_sample as (partition by sample_id)
    union all
    select 'sample' as level, condition as replicates_of, sample_id as replicate, sample_id
    from {{ ref('int_samples') }}
),

numbered as (
    select
        *,
        dense_rank() over (order by level, replicates_of) as set_number,
        row_number() over (partition by level, replicates_of order by replicate) as replicate_number,
        count(*) over (partition by level, replicates_of) as n_replicates
    from replicates
)

select * from numbered
where n_replicates > 1
