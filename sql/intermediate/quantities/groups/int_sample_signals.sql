-- What each sample offers to a study, of each basis: ion intensities, a table's own protein values,
-- or spectra. Taking away `centre` makes its log2 signals the same whatever factor they carry.
{{ config(materialized='table', tags='per_sample') }}

with intensities as (
    select sample_id, 'ions' as basis, log2(intensity) as log_intensity
    from {{ ref('int_sample_ions') }}
    union all
    select sample_id, 'proteins' as basis, log2(intensity) as log_intensity
    from {{ ref('int_protein_counts') }}
    where is_assigned and intensity > 0
)

select
    sample_id,
    basis,
    median(log_intensity) as centre
from intensities
group by sample_id, basis

union all

select sample_id, 'spectra' as basis, log2(sum(spectral_count)) as centre
from {{ ref('int_protein_counts') }}
where spectral_count > 0
group by sample_id
