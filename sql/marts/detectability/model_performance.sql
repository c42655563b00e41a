-- Tenfold cross-validation, with observed peptides as the positive class (Vogel and Marcotte 2008,
-- step 10). AUC is the chance that an observed peptide outscores an unobserved one; ties are half.
with scores as (
    select
        *,
        sum(n_unobserved) over (order by probability) - n_unobserved / 2 as n_outscored
    from {{ ref('int_model_scores') }}
),

confusion as (
    select
        model_id,
        origin,
        recipe,
        cast(sum(n_observed + n_unobserved) as bigint) as n_peptides,
        {{ divide('sum(n_observed * n_outscored)', 'sum(n_observed) * sum(n_unobserved)') }} as auc,
        cast(sum(true_positives) as bigint) as true_positives,
        cast(sum(false_positives) as bigint) as false_positives,
        cast(sum(n_observed - true_positives) as bigint) as false_negatives,
        cast(sum(n_unobserved - false_positives) as bigint) as true_negatives
    from scores
    group by model_id, origin, recipe
)

select
    *,
    {{ divide('true_positives', 'true_positives + false_positives') }} as "precision",
    {{ divide('true_positives', 'true_positives + false_negatives') }} as recall,
    {{ f_measure('true_positives', 'false_positives', 'false_negatives') }} as f_measure
from confusion
