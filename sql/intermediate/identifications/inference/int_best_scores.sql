-- The best score of each target and of its decoy, in samples that have scored decoys.
{{ config(materialized='table', tags='per_sample') }}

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
)

select
    coalesce(targets.sample_id, decoys.sample_id) as sample_id,
    coalesce(targets.protein_id, decoys.protein_id) as protein_id,
    targets.score as target_score,
    decoys.score as decoy_score
from targets
full join decoys on targets.sample_id = decoys.sample_id and targets.protein_id = decoys.protein_id
