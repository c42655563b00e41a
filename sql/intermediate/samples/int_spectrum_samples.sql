-- The samples whose files list single spectra.
{{ config(tags=['per_sample', 'cached']) }}

select distinct sample_id from {{ ref('int_runs') }}
where has_spectra
