-- Which columns of the mRNA, reference and standard tables serve each sample.
-- An entry's `sample` (or a condition's name there) ties all its columns. Otherwise columns named
-- for a sample, run or condition serve that one, and a table with no such column serves all.
{{ config(materialized='table', tags='sample_root') }}

with samples as (
    select * from {{ ref('int_samples') }}
),

level_columns as (
    select distinct source_id, column_name from {{ ref('stg_mrna') }}
    union all
    select distinct source_id, column_name from {{ ref('stg_protein_references') }}
    union all
    select distinct source_id, column_name from {{ ref('stg_standards') }}
),

sample_names as (
    select sample_id as sample_name, sample_id from samples
    union distinct
    select condition as sample_name, sample_id from samples
    union distinct
    select run_id as sample_name, sample_id from {{ ref('int_runs') }}
),

tied as (
    select
        level_columns.source_id,
        level_columns.column_name,
        sample_names.sample_id,
        count(coalesce(sources.sample_id, sample_names.sample_id)) over (
            partition by level_columns.source_id
        ) = 0 as serves_all
    from level_columns
    inner join {{ ref('stg_sources') }} as sources on level_columns.source_id = sources.source_id
    left join sample_names
        on coalesce(sources.sample_id, level_columns.column_name) = sample_names.sample_name
)

select sample_id, source_id, column_name from tied
where sample_id is not null
union all
select samples.sample_id, tied.source_id, tied.column_name from tied cross join samples
where tied.serves_all
