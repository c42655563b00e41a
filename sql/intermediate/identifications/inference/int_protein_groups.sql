-- Each sample is grouped on its own evidence, so a new sample never shifts the others' numbers.
{{ config(tags=['per_sample', 'cached']) }}

with unassigned as (
    select * from {{ ref('int_sample_peptides') }}
    where listed_id is null
),

protein_groups as (
    {{ protein_groups('unassigned', 'sample_id') }}
)

select * from protein_groups
