-- The target proteins that each id of the side tables names.
{{ config(materialized='table') }}

with ids as (
    {%- for table in id_tables() %}
    {{ 'union all' if not loop.first }}
    select id from {{ ref('stg_' ~ table) }}
    {%- endfor %}
    union all
    select id from {{ ref('stg_complexes') }}
    union all
    select id from {{ ref('stg_scaling_proteins') }}
),

matches as (
    {{ match_ids('ids', ref('int_protein_keys')) }}
)

select * from matches
where {{ is_target('protein_id') }}
