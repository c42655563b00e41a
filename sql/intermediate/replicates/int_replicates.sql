-- What repeats what: the runs of a sample, and the samples of a condition, numbered by name.
{{ config(materialized='table') }}

with replicates as (
    select distinct 'run' as level, sample_id as replicates_of, run_id as replicate, sample_id
    from {{ ref('int_runs') }}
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
