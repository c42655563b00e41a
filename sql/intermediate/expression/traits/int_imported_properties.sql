-- The [[properties]], each named by its column. Rows that name one protein are averaged.
{{ config(materialized='table') }}

with properties as (
    {{ protein_levels(ref('stg_properties')) }}
),

-- The file's name is added to a column that has only a number, or that two files have.
named as (
    select
        *,
        case
            when regexp_matches(column_name, '^[0-9]+$') then name || ': ' || column_name
            when min(name) over by_column = max(name) over by_column then column_name
            else name || ': ' || column_name
        end as property
    from properties
    window by_column as (partition by column_name)
)

select
    protein_id,
    property,
    avg(level) as value
from named
group by protein_id, property
