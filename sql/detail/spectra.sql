{{ config(tags='per_sample') }}

with hits as (
    {{ with_fate(ref('int_judged_hits')) }}
)

select
    hits.sample_id,
    hits.run_id,
    sources.source,
    hits.row_in_file,
    hits.spectrum,
    hits.peptide,
    hits.modified_peptide,
    hits.charge,
    hits.spectral_count,
    hits.intensity,
    hits.psm_q_value as q_value,
    hits.fate as outcome,
    shares.protein_id,
    shares.share,
    shares.intensity_share
from hits
inner join {{ ref('stg_sources') }} as sources on hits.source_id = sources.source_id
left join {{ ref('int_peptide_shares') }} as shares
    on
        hits.sample_key = shares.sample_key
        and coalesce(hits.peptide_id, 0) = coalesce(shares.peptide_id, 0)
        and coalesce(hits.assigned_id, '') = coalesce(shares.listed_id, '')
        and hits.outcome = 'accepted'
        and {{ has_share() }}
