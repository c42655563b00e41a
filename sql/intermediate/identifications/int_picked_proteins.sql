-- Picked q-values of proteins (Savitski et al. 2015), in samples that have scored decoys.
-- A target and its decoy compete on their best hits, and only the winner enters the FDR.
{{ config(tags='per_sample') }}

with decoys as (
    select
        ions.sample_id,
        coalesce(listed.protein_id, ions.listed_id) as protein_id,
        max(ions.best_score) as score
    from {{ ref('int_ions') }} as ions
    left join {{ ref('int_listed_proteins') }} as listed
        on ions.sample_id = listed.sample_id and ions.listed_id = listed.listed_id
    where ions.outcome = 'decoy' and ions.best_score is not null
    group by ions.sample_id, coalesce(listed.protein_id, ions.listed_id)
),

targets as (
    select
        sample_id,
        protein_id,
        coalesce(max(best_score) filter (where is_unique), max(best_score)) as score
    from {{ ref('int_peptide_shares') }}
    where share > 0 and best_score is not null and sample_id in (select decoys.sample_id from decoys)
    group by sample_id, protein_id
),

pairs as (
    select
        coalesce(targets.sample_id, decoys.sample_id) as sample_id,
        targets.protein_id,
        greatest(targets.score, decoys.score) as score,
        cast(coalesce(targets.score >= decoys.score, decoys.score is null) as integer) as n_hits
    from targets
    full join decoys on targets.sample_id = decoys.sample_id and targets.protein_id = decoys.protein_id
),

winners as (
    select
        *,
        1 - n_hits as n_false
    from pairs
),

q_values as (
    {{ q_values_by_score('winners', 'sample_id') }}
)

select
    winners.sample_id,
    winners.protein_id,
    case when winners.n_hits = 1 then q_values.q_value else 1 end as q_value
from winners
inner join q_values on winners.sample_id = q_values.sample_id and winners.score = q_values.score
where winners.protein_id is not null
