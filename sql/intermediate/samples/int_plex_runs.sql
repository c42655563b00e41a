-- The runs of each plex. Spectra are judged, and proteins inferred, once for all its channels.
{{ config(tags='per_sample') }}

select distinct * exclude (sample_id, sample_key, role) from {{ ref('int_runs') }}
