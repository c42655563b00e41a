-- The runs of each sample, and the file that each is read from.
-- Of several tables that hold one run, the richest counts; or two, if one has only spectral counts
-- and the other only intensities. Decoys may come in a file of their own, and the user's own tables
-- of spectra in parts: those count together, and a spectrum in two of them is still one spectrum.
-- Runs of a sample with the same `fraction` are repeated injections. It is the run's own name where
-- nothing says what the run is. A run that is enriched for a modification gives way to a sample's others,
-- unless they are numbered fractions and it is most of them: late fractions hold few phosphopeptides.
{{ config(materialized='table', tags='per_sample') }}

with runs as (
    select
        *,
        case
            when format_table = 'ranks' or (format = 'table' and has_spectra and not has_rival) then ''
            else source
        end as table_key
    from {{ ref('int_sample_runs') }}
),

ranked as (
    select
        *,
        bool_or(is_enriched) over (partition by sample_id, run_id) as is_any_enriched,
        bool_and(known_fraction is not null) over (partition by sample_id)
        and {{ weighted_mean('cast(is_enriched as integer)', 'n_records', 'sample_id') }} > 0.6
            as is_all_enriched,
        first_value(table_key) over (
            partition by sample_id, run_id
            order by
                has_targets desc, has_channels desc, has_counts desc, has_intensities desc,
                has_confidence desc, source asc
        ) as best_for_counts,
        first_value(table_key) over (
            partition by sample_id, run_id
            order by
                has_targets desc, has_channels desc, has_intensities desc, has_counts desc,
                has_confidence desc, source asc
        ) as best_for_intensities
    from runs
),

judged as (
    select
        *,
        case
            when is_summary or has_targets and table_key not in (best_for_counts, best_for_intensities)
                then 'run read from another file'
            when
                is_enriched and not is_all_enriched
                and bool_or(has_targets and not is_summary and not is_any_enriched)
                    over (partition by sample_id)
                then 'run enriched for a modification'
        end as left_out
    from ranked
)

select
    sample_id,
    sample_key,
    plex_id,
    plex_key,
    role,
    is_channel,
    run_id,
    cast(dense_rank() over (partition by sample_id order by run_id) as integer) as run_number,
    fraction,
    source_id,
    run_in_file,
    format,
    is_filtered,
    intensity_kind,
    labelling,
    has_spectra,
    has_counts,
    has_intensities,
    has_confidence,
    has_scores,
    has_retention_times,
    n_records,
    is_enriched,
    left_out,
    left_out is not null as is_superseded
from judged
