-- The samples that have intensities.
{{ config(tags=['per_sample', 'cached']) }}

select distinct sample_id from {{ ref('int_runs') }}
where has_intensities
