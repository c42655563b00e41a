-- mRNA levels by protein. Rows that repeat an id are averaged; a gene's transcripts are summed.
-- Read counts are divided by length: the transcript's, or else the coding sequence's. Levels that
-- are not per cell are scaled to total_mrna, else to the per-cell tables' total, else to a million.
{{ config(materialized='table') }}

with by_id as (
    select
        source_id,
        column_name,
        name,
        unit,
        id,
        avg(level) as level,
        avg(transcript_length) as transcript_length
    from {{ ref('stg_mrna') }}
    group by source_id, column_name, name, unit, id
),

by_protein as (
    select
        by_id.source_id,
        by_id.column_name,
        by_id.name,
        by_id.unit,
        matches.protein_id,
        -- A gene that names several proteins serves them all, and is in the total once.
        bool_or(matches.is_first) as is_in_total,
        sum(case
            when by_id.unit <> 'read_counts' then by_id.level
            else {{ divide('by_id.level', 'coalesce(transcript_length, 3 * protein_length)') }}
        end) as level
    from by_id
    inner join {{ ref('int_id_matches') }} as matches on by_id.id = matches.id
    inner join {{ ref('int_proteins') }} as proteins on matches.protein_id = proteins.protein_id
    group by by_id.source_id, by_id.column_name, by_id.name, by_id.unit, matches.protein_id
),

totals as (
    select
        source_id,
        column_name,
        sum(level) as total,
        avg(case when unit = 'per_cell' then sum(level) end) over () as per_cell_total
    from by_protein
    where is_in_total
    group by source_id, column_name, unit
)

select
    by_protein.source_id,
    by_protein.column_name,
    by_protein.name,
    by_protein.unit,
    by_protein.protein_id,
    case
        when by_protein.unit = 'per_cell' then by_protein.level
        else
            {{ divide('by_protein.level', 'totals.total') }}
            * coalesce({{ number(var('total_mrna')) }}, totals.per_cell_total, 1e6)
    end as level
from by_protein
inner join totals
    on by_protein.source_id = totals.source_id and by_protein.column_name = totals.column_name
