-- The samples, without references, carriers and empty channels. One that has no condition is its own.
-- A condition that only a file states gives way to a sample of that name which is compared.
{{ config(materialized='table', tags='per_sample') }}

with by_name as (
    select
        sample_id,
        min(condition) as condition
    from {{ ref('stg_samples') }}
    group by sample_id
),

samples as (
    select
        runs.sample_id,
        coalesce(min(channels.condition), min(runs.condition), min(by_name.condition)) as condition,
        case when count(distinct runs.condition_in_file) = 1 then min(runs.condition_in_file) end as stated,
        count(distinct case when not runs.is_summary then runs.run_id end) as n_runs
    from {{ ref('int_sample_runs') }} as runs
    left join {{ ref('int_channels') }} as channels on runs.sample_id = channels.sample_id
    left join by_name on runs.sample_id = by_name.sample_id
    where runs.role = 'sample'
    group by runs.sample_id
),

compared as (
    select distinct samples.sample_id
    from samples
    inner join {{ ref('stg_compared_levels') }} as levels on samples.sample_id = levels.level
)

select
    samples.sample_id,
    coalesce(
        samples.condition, case when compared.sample_id is null then samples.stated end, samples.sample_id
    ) as condition,
    samples.n_runs
from samples
left join compared on samples.stated = compared.sample_id
