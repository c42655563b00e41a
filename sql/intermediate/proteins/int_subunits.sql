-- The subunits of each complex, with the proteins that each names, if any.
{{ config(materialized='table') }}

select
    complexes.complex,
    complexes.id as subunit,
    min(complexes.member_position) as member_position,
    max(complexes.copies) as copies,
    matches.protein_id
from {{ ref('stg_complexes') }} as complexes
left join {{ ref('int_id_matches') }} as matches on complexes.id = matches.id
group by complexes.complex, complexes.id, matches.protein_id
