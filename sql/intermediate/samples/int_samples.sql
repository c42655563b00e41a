-- The samples. One that has no condition is a condition of its own.
{{ config(materialized='table', tags='sample_root') }}

with by_name as (
    select
        sample_id,
        min(condition) as condition
    from {{ ref('stg_samples') }}
    group by sample_id
)

select
    runs.sample_id,
    coalesce(min(runs.condition), min(by_name.condition), runs.sample_id) as condition,
    count(distinct runs.run_id) as n_runs
from {{ ref('int_run_sheet') }} as runs
left join by_name on runs.sample_id = by_name.sample_id
group by runs.sample_id
