-- Each column of levels with the samples that it serves, or with NULL, and `tie` for the reason.
-- Where anything in a batch is named for a sample, the rest serves none; otherwise it serves all.
{{ config(materialized='table') }}

with level_columns as (
    select * from {{ ref('int_level_columns') }}
),

-- Headers that name samples overrule the name of their file.
named as (
    select
        level_names.*,
        level_columns.batch
    from {{ ref('int_level_names') }} as level_names
    inner join level_columns
        on
            level_names.source_id = level_columns.source_id
            and level_names.column_name = level_columns.column_name
    qualify
        (level_names.place > 1) = bool_and(level_names.place > 1) over (partition by level_names.source_id)
),

-- Beside a column wt, wt_heat is of something else.
surest as (
    select * from named
    qualify (form = 5) = bool_and(form = 5) over (partition by batch)
),

-- A sample that has a column of its own takes none of its condition's, and of two spellings the closer.
closest as (
    select * from surest
    qualify
        greatest(name_rank, 1) = min(greatest(name_rank, 1)) over (partition by batch, sample_id)
        and (form <> 1 or min(form) over (partition by batch, sample_id, name) = 1)
),

for_all as (
    select level_columns.source_id, level_columns.column_name, samples.sample_id
    from level_columns
    cross join {{ ref('int_samples') }} as samples
    where level_columns.tied_to is null and level_columns.batch not in (select named.batch from named)
),

ties as (
    select
        source_id,
        column_name,
        sample_id,
        case
            when place = 0 then 'entry'
            when form = 5 then 'part of name'
            when place = 1 then 'header'
            else 'file'
        end as tie
    from closest
    where sample_id is not null
    union all
    select source_id, column_name, sample_id, 'all' as tie from for_all
)

select
    level_columns.source_id,
    level_columns.column_name,
    level_columns.kind,
    level_columns.source,
    level_columns.batch,
    level_columns.title,
    ties.sample_id,
    coalesce(ties.tie, case when level_columns.tied_to is null then 'none' else 'entry' end) as tie
from level_columns
left join ties on level_columns.source_id = ties.source_id and level_columns.column_name = ties.column_name
