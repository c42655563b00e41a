-- Each sample's key, which the long tables have in place of its name, and what its counted runs are like.
-- intensity_kind is NULL for sums over peptides, molar or mass for protein values that go with molecules
-- or with mass, scaled if they only compare samples, and mixed where its files disagree.
{{ config(tags='per_sample') }}

with runs as (
    select *, has_intensities and not is_superseded as is_measured from {{ ref('int_runs') }}
)

select
    sample_key,
    sample_id,
    plex_key,
    plex_id,
    role,
    is_channel,
    max(case when not is_superseded then labelling end) as labelling,
    case
        when count(distinct case when is_measured then coalesce(intensity_kind, 'sum') end) > 1 then 'mixed'
        else min(case when is_measured then intensity_kind end)
    end as intensity_kind,
    bool_or(is_enriched and not is_superseded) as is_enriched,
    max(run_number) as n_runs,
    case when min(source_id) = max(source_id) then min(source_id) end as sole_source_id
from runs
group by sample_key, sample_id, plex_key, plex_id, role, is_channel
