-- What each sample offers to a study, of each basis: ion intensities, a table's own protein values,
-- or spectra. Taking away `centre` makes its log2 signals the same whatever factor they carry.
{{ config(materialized='table') }}

with intensities as (
    select sample_key, 'ions' as basis, median(log2(intensity)) as centre
    from {{ ref('int_sample_ions') }}
    where assigned_id is null
    group by sample_key
    union all
    select sample_key, 'proteins' as basis, median(log2(coalesce(channel_intensity, intensity))) as centre
    from {{ ref('int_protein_counts') }}
    where is_assigned and coalesce(channel_intensity, intensity) > 0
    group by sample_key
    union all
    select sample_key, 'spectra' as basis, log2(sum(spectral_count)) as centre
    from {{ ref('int_protein_counts') }}
    where spectral_count > 0
    group by sample_key
)

select samples.sample_id, intensities.*
from intensities
inner join {{ ref('int_sample_keys') }} as samples on intensities.sample_key = samples.sample_key
