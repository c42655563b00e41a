-- The proteins that a plex has, and its study does not trust. Each run adds false proteins of its own to
-- the same true ones, so a study's list needs its own false discovery rate. It is by picked decoys where
-- the plexes' q-values are, and else by the q-values that separate searches give.
{{ config(materialized='table') }}

with plexes as (
    select
        plexes.study,
        plexes.plex_key,
        -- A tool that searches many runs at once judges them together.
        min(case when runs.format = 'table' then runs.plex_id else cast(runs.source_id as varchar) end)
            as search
    from {{ ref('int_study_plexes') }} as plexes
    inner join {{ ref('int_plex_runs') }} as runs on plexes.plex_key = runs.plex_key
    where not runs.is_superseded
    group by plexes.study, plexes.plex_key
),

judged as materialized (
    select plexes.*, counts.protein_id, counts.protein_q_value, counts.is_picked, counts.is_confident
    from {{ ref('int_protein_counts') }} as counts
    inner join plexes on counts.plex_key = plexes.plex_key
    where counts.protein_q_value is not null or not counts.is_confident
),

scores as (
    select
        plexes.study,
        scores.protein_id,
        max(scores.target_score) as target_score,
        max(scores.decoy_score) as decoy_score
    from {{ ref('int_picked_proteins') }} as scores
    inner join plexes on scores.plex_key = plexes.plex_key
    group by plexes.study, scores.protein_id
),

by_decoys as (
    {{ picked_q_values('scores', 'study') }}
),

entries as (
    select study, search, protein_id, min(protein_q_value) as q_value
    from judged
    where is_confident and not is_picked
    group by study, search, protein_id
),

by_searches as (
    {{ q_values_of_union('entries') }}
),

verdicts as (
    select study, protein_id, q_value, true as is_picked from by_decoys
    union all
    select *, false as is_picked from by_searches
)

select distinct
    judged.study,
    judged.plex_key,
    judged.protein_id,
    judged.is_confident as is_by_study
from judged
left join verdicts
    on
        judged.study = verdicts.study
        and judged.protein_id = verdicts.protein_id
        and judged.is_picked = verdicts.is_picked
where not judged.is_confident or verdicts.q_value > {{ number(var('max_protein_q_value')) }}
