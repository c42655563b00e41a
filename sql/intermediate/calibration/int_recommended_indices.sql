-- The index to trust for each protein: iBAQ where it has an intensity, and APEX otherwise. A sample
-- whose inputs do not allow these falls back to Top3, and to NSAF or plain counts.
{{ config(tags='per_sample') }}

with methods as (
    select
        *,
        case when max(ibaq) over whole > 0 then 'ibaq' else 'top3' end as intensity_method,
        case
            when max(apex) over whole > 0 then 'apex'
            when max(nsaf) over whole > 0 then 'nsaf'
            else 'spectral_count'
        end as count_method
    from {{ ref('int_abundance') }}
    window whole as (partition by sample_id)
),

indices as (
    select
        *,
        nullif(case intensity_method when 'ibaq' then ibaq else top3 end, 0) as by_intensity,
        nullif(case count_method when 'apex' then apex when 'nsaf' then nsaf else spectral_count end, 0)
            as by_count
    from methods
)

select
    *,
    coalesce(by_intensity, by_count) as best_index,
    case when by_intensity > 0 then intensity_method when by_count > 0 then count_method end as best_method,
    case when by_intensity > 0 then coalesce(n_peptides, 1) else spectral_count end as n_observations,
    -- Counts set the share of the proteins without an intensity, and the others divide the rest.
    coalesce(
        by_intensity / sum(by_intensity) over whole * coalesce(
            sum(case when by_intensity > 0 then by_count end) over whole / sum(by_count) over whole, 1
        ),
        by_count / sum(by_count) over whole
    ) as molar_share
from indices
window whole as (partition by sample_id)
