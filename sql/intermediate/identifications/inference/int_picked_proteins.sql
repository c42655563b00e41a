-- The best score of each target and of its decoy, and its q-value, in plexes that have scored decoys.
{{ config(materialized='table') }}

with scored as not materialized (
    select * from {{ ref('int_ions') }}
    where best_score is not null
),

decoy_hits as (
    select plex_key, listed_id as id, max(best_score) as score from scored
    where outcome = 'decoy'
    group by plex_key, listed_id
),

listed as (
    {{ listed_proteins('decoy_hits') }}
),

decoys as (
    select
        decoy_hits.plex_key,
        coalesce(listed.protein_id, decoy_hits.id) as protein_id,
        max(decoy_hits.score) as score
    from decoy_hits
    left join listed on decoy_hits.id = listed.id
    group by decoy_hits.plex_key, coalesce(listed.protein_id, decoy_hits.id)
),

accepted as (
    select * from scored
    where outcome = 'accepted' and plex_key in (select decoy_hits.plex_key from decoy_hits)
),

shares as (
    {{ with_shares('accepted') }}
),

targets as (
    select
        plex_key,
        protein_id,
        coalesce(max(best_score) filter (where is_unique), max(best_score)) as score
    from shares
    where share > 0
    group by plex_key, protein_id
),

scores as (
    select
        coalesce(targets.plex_key, decoys.plex_key) as plex_key,
        coalesce(targets.protein_id, decoys.protein_id) as protein_id,
        targets.score as target_score,
        decoys.score as decoy_score
    from targets
    full join decoys on targets.plex_key = decoys.plex_key and targets.protein_id = decoys.protein_id
),

picked as (
    {{ picked_q_values('scores', 'plex_key') }}
),

plexes as (
    select distinct plex_key, plex_id from {{ ref('int_sample_keys') }}
)

select plexes.plex_id as sample_id, picked.*
from picked
inner join plexes on picked.plex_key = plexes.plex_key
