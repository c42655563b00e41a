-- Independent protein levels, by protein. Read counts, as of ribosomes, are divided by length.
{{ config(materialized='table') }}

with levels as (
    {{ protein_levels(ref('stg_protein_references'), serves_samples=true) }}
)

select
    levels.source_id,
    levels.column_name,
    levels.name,
    levels.unit,
    levels.protein_id,
    levels.level / case when levels.unit = 'read_counts' then proteins.protein_length else 1 end as level
from levels
inner join {{ ref('int_proteins') }} as proteins on levels.protein_id = proteins.protein_id
