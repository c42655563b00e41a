-- The mRNA levels that serve each sample, by source. A protein has the sum of its transcripts,
-- and a group's leader that of all members, each id once. Columns or files of one name are averaged.
-- No reads are a level of 0. A sample's own total_mrna takes the place of any other.
with by_protein as (
    select source_id, column_name, name, unit, protein_id, max(cell_total) as cell_total, sum(level) as total
    from {{ ref('int_mrna_levels') }}
    group by source_id, column_name, name, unit, protein_id
),

members as (
    select
        sample_id,
        protein_id,
        unnest(string_split(protein_id || ';' || members, ';')) as member_id
    from {{ ref('int_protein_counts') }}
    where members <> protein_id
),

-- What the other members add: the ids that do not name the leader too.
added as (
    select
        members.sample_id,
        levels.source_id,
        levels.column_name,
        levels.name,
        levels.unit,
        members.protein_id,
        max(levels.cell_total) as cell_total,
        avg(levels.level) as total
    from members
    inner join {{ ref('int_sample_levels') }} as serving on members.sample_id = serving.sample_id
    inner join {{ ref('int_mrna_levels') }} as levels
        on
            serving.source_id = levels.source_id
            and serving.column_name = levels.column_name
            and members.member_id = levels.protein_id
    group by
        members.sample_id, levels.source_id, levels.column_name, levels.name, levels.unit,
        members.protein_id, levels.id
    having not bool_or(members.member_id = members.protein_id)
),

parts as (
    select serving.sample_id, by_protein.*
    from by_protein
    inner join {{ ref('int_sample_levels') }} as serving
        on by_protein.source_id = serving.source_id and by_protein.column_name = serving.column_name
    union all
    select * from added
),

by_column as (
    select sample_id, name, unit, protein_id, max(cell_total) as cell_total, sum(total) as total
    from parts
    group by sample_id, source_id, column_name, name, unit, protein_id
)

select
    by_column.sample_id,
    by_column.name,
    by_column.unit,
    by_column.protein_id,
    avg(by_column.total * case
        when by_column.unit = 'per_cell' then 1
        else coalesce(given.own_total_mrna / coalesce(by_column.cell_total, 1e6), 1)
    end) as level,
    bool_and(by_column.unit = 'per_cell' or coalesce(given.own_total_mrna, by_column.cell_total) is not null)
        as is_per_cell
from by_column
left join {{ ref('int_sample_totals') }} as given on by_column.sample_id = given.sample_id
where by_column.total >= 0
group by by_column.sample_id, by_column.name, by_column.unit, by_column.protein_id
