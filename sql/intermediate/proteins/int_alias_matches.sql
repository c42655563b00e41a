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

matches as (
    {{ match_ids('ids', ref('int_header_keys')) }}
)

select
    aliases.source_id,
    aliases.file_rows,
    case when by_protein.id is not null then aliases.alias else aliases.protein end as id,
    coalesce(by_protein.protein_id, by_alias.protein_id) as protein_id,
    coalesce(by_protein.is_first, by_alias.is_first, true) as is_first
from aliases
left join matches as by_protein on aliases.protein = by_protein.id
left join matches as by_alias on aliases.alias = by_alias.id and by_protein.id is null
