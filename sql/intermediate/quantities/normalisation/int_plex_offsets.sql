-- How far each protein lies in a plex's reference channels above its mean in those of all plexes, in log2.
-- The references are the same material, so taking this away levels the plexes (Plubell et al. 2017).
{{ config(materialized='table') }}

with bridges as (
    select study, sample_number, shift from {{ ref('int_sample_scales') }}
    where is_reference
),

plexes as (
    select
        levels.study,
        levels.batch_number,
        levels.protein_number,
        avg(levels.level + bridges.shift) as level
    from {{ ref('int_fitted_levels') }} as levels
    inner join bridges on levels.study = bridges.study and levels.sample_number = bridges.sample_number
    group by levels.study, levels.batch_number, levels.protein_number
)

select
    study,
    batch_number,
    protein_number,
    level - avg(level) over (partition by study, protein_number) as plex_offset
from plexes
