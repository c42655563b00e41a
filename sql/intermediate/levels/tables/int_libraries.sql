-- The RNA libraries, by column and attribute. One that no sheet lists has the attributes that the samples it
-- is named for have in common. A `series` is the libraries that may be compared: those of one sheet, table or
-- glob. Entries with a `sample` make one if they share a `name`, or hold counts or one quantifier's files.
-- The columns of one library add up. `sample_id` is the protein sample of the same culture.
{{ config(materialized='table') }}

with named as (
    select source_id, column_name, sample_id from {{ ref('int_level_ties') }}
    where kind = 'mrna' and tie not in ('all', 'sheet') and sample_id is not null
    union all
    -- A further replicate serves no sample that has a column of its own, but is a library all the same.
    select names.source_id, names.column_name, names.sample_id
    from {{ ref('int_level_names') }} as names
    inner join {{ ref('int_level_ties') }} as ties
        on names.source_id = ties.source_id and names.column_name = ties.column_name
    where
        ties.kind = 'mrna' and ties.tie = 'none' and names.sample_id is not null and names.form < 5
        and (names.place = 1 or names.column_name = '')
),

samples as (
    select sample_id, count(*) over (partition by condition) > 1 as has_replicates
    from {{ ref('int_samples') }}
),

owners as (
    select
        named.source_id,
        named.column_name,
        count(*) as n_samples,
        case when count(*) = 1 then min(named.sample_id) end as sample_id,
        bool_or(samples.has_replicates) as has_replicates
    from named
    inner join samples on named.sample_id = samples.sample_id
    group by named.source_id, named.column_name
),

described as (
    select
        named.source_id,
        named.column_name,
        case when owners.has_replicates then owners.sample_id end as library,
        owners.sample_id,
        known.attribute,
        min(known.value) as value
    from named
    inner join owners on named.source_id = owners.source_id and named.column_name = owners.column_name
    inner join {{ ref('int_sample_values') }} as known on named.sample_id = known.sample_id
    group by named.source_id, named.column_name, owners.has_replicates, owners.sample_id, known.attribute
    having count(*) = max(owners.n_samples) and min(known.value) = max(known.value)
    union all
    select distinct
        listed.source_id, listed.column_name, listed.library, samples.sample_id,
        listed.attribute, listed.value
    from {{ ref('int_listed_libraries') }} as listed
    left join samples on listed.library = samples.sample_id
    where not listed.is_excluded
),

placed as (
    select
        described.source_id,
        described.column_name,
        described.sample_id,
        described.attribute,
        described.value,
        tables.source,
        tables.unit = 'read_counts' as is_counted,
        coalesce(described.library, tables.title) as library,
        tables.unit || ' ' || case
            when tables.sheet_id is not null then 'sheet ' || cast(tables.sheet_id as varchar)
            when tables.tied_to is null then tables.batch
            when tables.unit = 'read_counts' or tables.format <> 'table' then tables.format
            else 'name ' || sources.name
        end as series
    from described
    inner join {{ ref('int_level_columns') }} as tables
        on described.source_id = tables.source_id and described.column_name = tables.column_name
    inner join {{ ref('stg_sources') }} as sources on described.source_id = sources.source_id
)

select *, cast(dense_rank() over (partition by series order by library) as integer) as library_number
from placed
