-- The proteins that each id of each mRNA, reference and standard table names.
-- In mRNA tables, isoforms and canonical accessions stand in for each other.
{{ config(materialized='table') }}

with listed as (
    {%- for table in level_tables() %}
    {{ 'union all' if not loop.first }}
    select distinct source_id, id, {{ table == 'mrna' }} as is_mrna from {{ ref('stg_' ~ table) }}
    {%- endfor %}
),

-- A table that has both dl and Dl means two genes, even if the FASTA has only one of them.
direct as (
    select listed.*, matches.protein_id, matches.is_first
    from listed
    inner join {{ ref('int_id_matches') }} as matches on listed.id = matches.id
    qualify matches.is_exact = bool_or(matches.is_exact) over (
        partition by listed.source_id, upper(listed.id), matches.protein_id
    )
),

left_over as (
    select listed.*
    from listed
    left join {{ ref('int_id_matches') }} as matches on listed.id = matches.id
    where listed.is_mrna and matches.id is null
),

relatives as (
    {{ match_isoforms('left_over') }}
),

own as (
    select * from direct
    union all
    select left_over.*, relatives.protein_id, relatives.is_first
    from left_over
    inner join relatives on left_over.id = relatives.id
),

-- An isoform that no id of a table names has those of its canonical protein.
inherited as (
    select own.source_id, own.id, isoforms.protein_id
    from own
    inner join {{ ref('int_fasta_proteins') }} as isoforms
        on own.protein_id = {{ canonical('isoforms.protein_id') }}
    left join own as its_own
        on own.source_id = its_own.source_id and isoforms.protein_id = its_own.protein_id
    where own.is_mrna and its_own.id is null
)

select source_id, id, protein_id, is_first from own
union all
select source_id, id, protein_id, false as is_first from inherited
