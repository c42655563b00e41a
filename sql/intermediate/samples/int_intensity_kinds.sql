-- What a sample's intensities are: NULL for sums over peptides, molar or mass for protein values that
-- go with molecules or with mass, scaled if they only compare samples, and mixed where its files disagree.
{{ config(tags='per_sample') }}

select
    sample_id,
    case
        when count(distinct coalesce(intensity_kind, 'sum')) > 1 then 'mixed'
        else min(intensity_kind)
    end as intensity_kind
from {{ ref('int_runs') }}
where has_intensities and not is_superseded
group by sample_id
