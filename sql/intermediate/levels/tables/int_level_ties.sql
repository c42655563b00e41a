-- Each column of levels with the samples that it serves, or with NULL, and `tie` for the reason.
-- Where anything in a batch is named for a sample, the rest serves none; otherwise it serves all.
-- The columns of a table are taken for many samples if they are over six, or over three with names that
-- differ in more than a replicate's number. Only their headers, or a sheet, can then tie them.
{{ config(materialized='table') }}

with tables as (
    select
        source_id,
        count(*) > 6
        or count(*) > 3 and count(distinct {{ without_replicate(name_key('column_name')) }}) > 1
            as has_many_samples
    from {{ ref('int_level_columns') }}
    group by source_id
),

level_columns as (
    select level_columns.*, tables.has_many_samples
    from {{ ref('int_level_columns') }} as level_columns
    inner join tables on level_columns.source_id = tables.source_id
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
    where level_columns.sheet_id is null and (level_names.place <= 1 or not level_columns.has_many_samples)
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
    where
        level_columns.tied_to is null
        and level_columns.sheet_id is null
        and not level_columns.has_many_samples
        and level_columns.batch not in (select named.batch from named)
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
    union all
    select source_id, column_name, sample_id, 'sheet' as tie from {{ ref('int_library_ties') }}
)

select
    level_columns.source_id,
    level_columns.column_name,
    level_columns.kind,
    level_columns.source,
    level_columns.batch,
    level_columns.title,
    ties.sample_id,
    coalesce(ties.tie, case
        when level_columns.tied_to is not null then 'entry'
        when level_columns.sheet_id is not null then 'sheet'
        when level_columns.has_many_samples and level_columns.batch not in (select named.batch from named)
            then 'many'
        else 'none'
    end) as tie
from level_columns
left join ties on level_columns.source_id = ties.source_id and level_columns.column_name = ties.column_name
