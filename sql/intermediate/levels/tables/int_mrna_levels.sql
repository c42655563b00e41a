-- The mRNA level of each id, for each protein that it names. Rows that repeat an id are loci, and add up.
-- Read counts are divided by length: the transcript's, or else the coding sequence's. Levels that
-- are not per cell are scaled to `cell_total`: the library's total_mrna, else the setting, else the total of
-- the per-cell tables. Without any, they are parts per million.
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

listed as (
    select source_id, column_name, max({{ positive(as_number('value')) }}) as total_mrna
    from {{ ref('int_listed_libraries') }}
    where attribute = 'total_mrna'
    group by source_id, column_name
),

-- A gene that names several proteins serves them all, and is in the total once.
totals as (
    select
        by_id.source_id,
        by_id.column_name,
        sum(by_id.level) as total,
        coalesce(
            max(listed.total_mrna),
            {{ number(var('total_mrna')) }},
            avg(case when by_id.unit = 'per_cell' then sum(by_id.level) end) over ()
        ) as cell_total
    from by_id
    left join listed on by_id.source_id = listed.source_id and by_id.column_name = listed.column_name
    where by_id.is_first
    group by by_id.source_id, by_id.column_name, by_id.unit
)

select
    by_id.source_id,
    by_id.column_name,
    by_id.name,
    by_id.unit,
    by_id.id,
    by_id.protein_id,
    by_id.n_loci,
    totals.cell_total,
    case
        when by_id.unit = 'per_cell' then by_id.level
        else {{ divide('by_id.level', 'totals.total') }} * coalesce(totals.cell_total, 1e6)
    end as level
from by_id
inner join totals
    on by_id.source_id = totals.source_id and by_id.column_name = totals.column_name
