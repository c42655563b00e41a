-- Out-of-fold probabilities of the model in use, with the labelled peptides at each.
{{ config(materialized='table') }}

select
    models.model_id,
    models.origin,
    models.recipe,
    scores.probability,
    sum(case when scores.is_observed then scores.n_peptides else 0 end) as n_observed,
    sum(case when not scores.is_observed then scores.n_peptides else 0 end) as n_unobserved,
    sum(case when scores.is_predicted and scores.is_observed then scores.n_peptides else 0 end)
        as true_positives,
    sum(case when scores.is_predicted and not scores.is_observed then scores.n_peptides else 0 end)
        as false_positives
from {{ ref('stg_model_validation') }} as scores
cross join {{ ref('stg_models') }} as models
group by models.model_id, models.origin, models.recipe, scores.probability
