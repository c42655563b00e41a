-- The index to trust for each protein, on one scale for the sample: scale_method.
-- That is response iBAQ, or iBAQ where that covers more proteins, or what suits a protein value that is
-- no sum. A protein without an intensity gets its APEX times the geometric mean of index / APEX among its
-- peers: the proteins that have both and about as many spectra (1, 2 to 3, 4 to 7, ...), since counts
-- saturate. It takes five peers.
-- Where this leaves out most proteins that have spectra, the whole sample goes by APEX.
-- Inputs that do not allow these methods fall back to Top3 or TPA, and to NSAF. Runs that are
-- enriched for a modification give no amount.
with enriched as (
    select sample_id from {{ ref('int_sample_keys') }}
    where is_enriched
),

methods as (
    select
        *,
        sample_id in (select enriched.sample_id from enriched) as is_enriched,
        case
            when intensity_kind = 'molar' then 'intensity'
            when intensity_kind = 'mass' then 'tpa'
            when intensity_kind is not null then null
            {%- if var('amount_by') == 'response_ibaq' %}
            when count(response_ibaq) over whole >= greatest(count(ibaq) over whole, 1) then 'response_ibaq'
            {%- endif %}
            when max(ibaq) over whole > 0 then 'ibaq'
            when max(top3) over whole > 0 then 'top3'
            else 'tpa'
        end as intensity_method,
        case
            when max(apex) over whole > 0 then 'apex'
            when max(nsaf) over whole > 0 then 'nsaf'
        end as count_method
    from {{ ref('int_abundance') }}
    window whole as (partition by sample_id)
),

indices as (
    select
        *,
        nullif(
            case case when not is_enriched then intensity_method end
                when 'response_ibaq' then response_ibaq when 'ibaq' then ibaq when 'top3' then top3
                when 'intensity' then intensity when 'tpa' then tpa
            end, 0
        ) as by_intensity,
        nullif(
            case case when not is_enriched then count_method end
                when 'apex' then apex when 'nsaf' then nsaf
            end, 0
        ) as by_count
    from methods
),

compared as (
    select
        *,
        count(by_intensity / by_count) over peers as n_peers,
        avg(log10(by_intensity / by_count)) over peers as log_ratio,
        stddev_samp(log10(by_intensity / by_count)) over peers as log_ratio_sd
    from indices
    window peers as (partition by sample_id, floor(log2(greatest(spectral_count, 1)) + 1e-9))
),

bridged as (
    select
        *,
        coalesce(by_intensity, case when n_peers >= 5 then by_count * power(10, log_ratio) end)
            as as_intensity
    from compared
),

chosen as (
    select
        *,
        2 * count(as_intensity) over whole >= count(by_count) over whole as is_by_intensity
    from bridged
    window whole as (partition by sample_id)
)

select
    *,
    case when is_by_intensity then intensity_method else count_method end as scale_method,
    case when is_by_intensity then as_intensity else by_count end as best_index,
    case
        when is_by_intensity and by_intensity > 0 then intensity_method
        when by_count > 0 and (as_intensity > 0 or not is_by_intensity) then count_method
    end as best_method,
    case when is_by_intensity and by_intensity > 0 then coalesce(n_peptides, 1) else spectral_count end
        as n_observations,
    case
        when is_by_intensity and by_intensity is null and as_intensity > 0
            then {{ t_95('(n_peers - 1)') }} * log_ratio_sd * sqrt(1 + 1e0 / n_peers)
    end as bridge_margin
from chosen
