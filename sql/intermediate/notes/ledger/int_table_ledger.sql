-- The rows of the FASTA files and side tables, by what became of them.
{{ config(materialized='table') }}

with id_rows as (
    {%- for table in id_tables() %}
    {{ 'union all' if not loop.first }}
    select listed.source_id, listed.file_rows, matches.protein_id
    from {{ ref('stg_' ~ table) }} as listed
    left join {{ ref('int_level_matches' if table in level_tables() else 'int_id_matches') }} as matches
        on
            listed.id = matches.id and matches.is_first
            {{ 'and listed.source_id = matches.source_id' if table in level_tables() }}
    {%- endfor %}
),

-- A ready O_i counts without a FASTA entry, but only such an entry shows that the ids agree.
outcomes as (
    select
        id_rows.source_id,
        id_rows.file_rows,
        id_rows.protein_id,
        case
            when proteins.sequence is not null then 'counted'
            when proteins.protein_id is not null then 'counted, though not in FASTA'
            else 'not in FASTA'
        end as outcome
    from id_rows
    left join {{ ref('int_proteins') }} as proteins on id_rows.protein_id = proteins.protein_id
    union all
    select
        source_id,
        file_rows,
        protein_id,
        case when protein_id is null then 'not in FASTA' else 'counted' end as outcome
    from {{ ref('int_alias_matches') }}
    where is_first
    union all
    select source_id, file_rows, protein_id, replace(kind, 'target', 'counted') as outcome
    from {{ ref('stg_proteome') }}
    union all
    select source_id, file_rows, null as protein_id, 'counted' as outcome
    from {{ ref('stg_labels') }}
)

select
    source_id,
    outcome,
    cast(sum(file_rows) as bigint) as n_rows,
    count(distinct protein_id) as n_proteins
from outcomes
group by source_id, outcome
