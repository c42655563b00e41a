select
    peers.study,
    peers.sample_id,
    peers.condition,
    coalesce(depths.n_proteins, 0) as n_proteins,
    case when scales.basis = 'ions' then depths.n_ions end as n_ions,
    coalesce(depths.missing_share, 1) as missing_share,
    power(2, scales.log_factor) as scale_factor,
    case when peers.has_replicates then agreement.correlation end as replicate_correlation,
    counts.missed_cleavage_share,
    counts.contaminant_share,
    coalesce(agreement.is_far or agreement.is_sparse, false) as is_outlier,
    resemblance.resembles
from {{ ref('int_sample_peers') }} as peers
left join {{ ref('int_sample_counts') }} as counts
    on peers.plex_key = counts.plex_key
left join {{ ref('int_sample_depths') }} as depths
    on peers.study = depths.study and peers.sample_number = depths.sample_number
left join {{ ref('int_sample_scales') }} as scales
    on peers.study = scales.study and peers.sample_number = scales.sample_number
left join {{ ref('int_sample_agreement') }} as agreement
    on peers.study = agreement.study and peers.sample_number = agreement.sample_number
left join {{ ref('int_sample_resemblance') }} as resemblance
    on peers.study = resemblance.study and peers.sample_number = resemblance.sample_number
