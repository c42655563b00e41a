{{ config(tags='per_sample') }}

with hits as (
    {{ with_fate(ref('int_judged_hits')) }}
)

select
    samples.sample_id,
    hits.run_id,
    sources.source,
    hits.row_in_file,
    hits.spectrum,
    hits.peptide,
    hits.modified_peptide,
    hits.charge,
    case when not samples.is_channel then hits.spectral_count end as spectral_count,
    case when samples.is_channel then hits.channels[places.place] else hits.intensity end as intensity,
    hits.psm_q_value as q_value,
    hits.fate as outcome,
    shares.protein_id,
    shares.share,
    shares.intensity_share
from hits
inner join {{ ref('int_sample_keys') }} as samples on hits.plex_key = samples.plex_key
left join {{ ref('int_run_channels') }} as places
    on
        samples.sample_key = places.sample_key
        and hits.source_id = places.source_id
        and hits.run_in_file = places.run_in_file
inner join {{ ref('stg_sources') }} as sources on hits.source_id = sources.source_id
left join {{ ref('int_peptide_shares') }} as shares
    on
        hits.plex_key = shares.plex_key
        and coalesce(hits.peptide_id, 0) = coalesce(shares.peptide_id, 0)
        and coalesce(hits.assigned_id, '') = coalesce(shares.listed_id, '')
        and hits.outcome = 'accepted'
        and {{ has_share() }}
where samples.role = 'sample'
