-- The samples whose hits have scores, probabilities or q-values.
{{ config(tags=['per_sample', 'cached']) }}

select distinct sample_id from {{ ref('int_runs') }}
where has_scores or has_confidence
