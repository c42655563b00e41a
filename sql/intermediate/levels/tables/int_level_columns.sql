-- The columns of the mRNA, reference and standard tables, with what their values are like.
-- A batch is a table, or the files that make one: those of one glob, or of one quantifier.
{{ config(materialized='table') }}

with cells as (
    {%- for table in level_tables() %}
    {{ 'union all' if not loop.first }}
    select source_id, column_name, written_value from {{ ref('stg_' ~ table) }}
    {%- endfor %}
),

by_column as (
    select
        source_id,
        column_name,
        count(*) filter (where written_value > 0) as n_positive,
        count(*) filter (where written_value = 0) as n_zeros,
        count(*) filter (where written_value <> floor(written_value)) as n_fractions,
        min(written_value) as lowest,
        max(written_value) as highest,
        avg(written_value) filter (where written_value > 0) as mean_positive
    from cells
    group by source_id, column_name
)

select
    by_column.*,
    sources.source,
    sources.kind,
    sources.path,
    sources.format,
    sources.tied_to,
    sources.sheet_id,
    sources.unit,
    sources.log_base,
    sources.pseudocount,
    sources.kind || ' ' || case
        when sources.tied_to is not null then sources.source
        when sources.format not in ('table', 'gct') and by_column.column_name = '' then sources.format
        when regexp_matches(sources.pattern, '[*?\[]') then sources.pattern
        else sources.source
    end as batch,
    case
        when by_column.column_name = '' then sources.source
        else sources.source || ' (' || by_column.column_name || ')'
    end as title
from by_column
inner join {{ ref('stg_level_sources') }} as sources on by_column.source_id = sources.source_id
