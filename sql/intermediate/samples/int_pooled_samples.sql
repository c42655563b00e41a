-- The samples of several runs.
{{ config(tags=['per_sample', 'cached']) }}

select sample_id from {{ ref('int_samples') }}
where n_runs > 1
