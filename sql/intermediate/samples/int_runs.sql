-- The runs of each sample, and the file that each is read from.
-- Of several tables that hold one run, the richest counts. Tables of one kind that list spectra
-- count together, as targets and decoys may come apart: a spectrum in both is still one spectrum.
{{ config(materialized='table', tags='sample_root') }}

with runs as (
    select
        *,
        concat_ws(' ', format, format_table, case when not has_spectra then source end) as table_kind
    from {{ ref('int_run_sheet') }}
)

select
    sample_id,
    run_id,
    source_id,
    run_in_file,
    format,
    is_filtered,
    has_counts,
    has_intensities,
    has_confidence,
    has_scores,
    has_retention_times,
    n_records,
    table_kind <> first_value(table_kind) over (
        partition by sample_id, run_id
        order by has_intensities desc, has_confidence desc, has_spectra desc, source asc
    ) as is_superseded
from runs
