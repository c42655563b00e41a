-- The mRNA level of each id, for each protein that it names. Rows that repeat an id are loci, and add up.
-- Read counts are divided by length: the transcript's, or else the coding sequence's. Levels that
-- are not per cell are scaled to total_mrna, else to the per-cell tables' total, else to a million.
{{ config(materialized='table') }}

with by_id as (
    select
        mrna.source_id,
        mrna.column_name,
        mrna.name,
        mrna.unit,
        mrna.id,
        matches.protein_id,
        matches.is_first,
        count(*) filter (where mrna.level > 0) as n_loci,
        sum(case
            when mrna.unit <> 'read_counts' then mrna.level
            else {{ divide('mrna.level', 'coalesce(mrna.transcript_length, 3 * proteins.protein_length)') }}
        end) as level
    from {{ ref('stg_mrna') }} as mrna
    inner join {{ ref('int_level_matches') }} as matches
        on mrna.source_id = matches.source_id and mrna.id = matches.id
    inner join {{ ref('int_proteins') }} as proteins on matches.protein_id = proteins.protein_id
    group by
        mrna.source_id, mrna.column_name, mrna.name, mrna.unit, mrna.id, matches.protein_id, matches.is_first
),

-- A gene that names several proteins serves them all, and is in the total once.
totals as (
    select
        source_id,
        column_name,
        sum(level) as total,
        avg(case when unit = 'per_cell' then sum(level) end) over () as per_cell_total
    from by_id
    where is_first
    group by source_id, column_name, unit
)

select
    by_id.source_id,
    by_id.column_name,
    by_id.name,
    by_id.unit,
    by_id.id,
    by_id.protein_id,
    by_id.n_loci,
    case
        when by_id.unit = 'per_cell' then by_id.level
        else
            {{ divide('by_id.level', 'totals.total') }}
            * coalesce({{ number(var('total_mrna')) }}, totals.per_cell_total, 1e6)
    end as level
from by_id
inner join totals
    on by_id.source_id = totals.source_id and by_id.column_name = totals.column_name
