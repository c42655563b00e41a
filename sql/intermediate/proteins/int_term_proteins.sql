-- The proteins of each term of the [[annotations]], once.
{{ config(materialized='table') }}

select
    annotations.term,
    matches.protein_id,
    min(annotations.term_name) as term_name,
    min(annotations.category) as category
from {{ ref('stg_annotations') }} as annotations
inner join {{ ref('int_id_matches') }} as matches on annotations.id = matches.id
group by annotations.term, matches.protein_id
