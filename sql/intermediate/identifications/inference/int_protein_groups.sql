-- Each plex is grouped on its own evidence, so a new one never shifts the others' numbers.
with unassigned as (
    select * from {{ ref('int_sample_peptides') }}
    where assigned_id is null
),

protein_groups as (
    {{ protein_groups('unassigned', 'plex_key') }}
)

select * from protein_groups
