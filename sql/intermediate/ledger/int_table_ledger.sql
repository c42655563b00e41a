-- The rows of the FASTA files and side tables, by what became of them.
{{ config(materialized='table') }}

with id_rows as (
    {%- for table in id_tables() %}
    {{ 'union all' if not loop.first }}
    select source_id, file_rows, id from {{ ref('stg_' ~ table) }}
    {%- endfor %}
),

-- A ready O_i counts without a FASTA entry, but only such an entry shows that the ids agree.
matched as (
    select
        matches.id,
        matches.protein_id,
        proteins.sequence is not null as is_in_fasta
    from {{ ref('int_id_matches') }} as matches
    inner join {{ ref('int_proteins') }} as proteins on matches.protein_id = proteins.protein_id
    where matches.is_first
),

outcomes as (
    select
        id_rows.source_id,
        id_rows.file_rows,
        matched.protein_id,
        case
            when matched.is_in_fasta then 'counted'
            when not matched.is_in_fasta then 'counted, though not in FASTA'
            else 'not in FASTA'
        end as outcome
    from id_rows
    left join matched on id_rows.id = matched.id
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
