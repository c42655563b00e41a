-- Each row of the alias tables, with the protein that it gives another id.
-- Either column may be the one that the FASTA knows.
{{ config(materialized='table') }}

with aliases as (
    select * from {{ ref('stg_aliases') }}
),

ids as (
    select protein as id from aliases
    union all
    select alias as id from aliases
),

in_headers as (
    {{ match_ids('ids', ref('int_header_keys')) }}
),

left_over as (
    select ids.id
    from ids
    left join in_headers on ids.id = in_headers.id
    where in_headers.id is null
),

isoforms as (
    {{ match_isoforms('left_over') }}
),

-- Tables that have both dl and Dl mean two genes.
spelled_best as (
    select * from in_headers
    qualify is_exact = bool_or(is_exact) over (partition by upper(id), protein_id)
),

matches as (
    select * from spelled_best
    union all
    select * from isoforms
)

select
    aliases.source_id,
    aliases.row_in_file,
    aliases.file_rows,
    case when by_protein.id is not null then aliases.alias else aliases.protein end as id,
    coalesce(by_protein.protein_id, by_alias.protein_id) as protein_id,
    coalesce(by_protein.is_first, by_alias.is_first, true) as is_first,
    aliases.gene
from aliases
left join matches as by_protein on aliases.protein = by_protein.id
left join matches as by_alias on aliases.alias = by_alias.id and by_protein.id is null
