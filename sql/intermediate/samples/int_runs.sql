-- The runs of each sample, and the file that each is read from.
-- Of several tables that hold one run, the richest counts; or two, if one has only spectral counts
-- and the other only intensities. Tables of one kind that list spectra count together, as targets
-- and decoys may come apart: a spectrum in both is still one spectrum.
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
    table_kind not in (
        {%- for first, second in [('counts', 'intensities'), ('intensities', 'counts')] %}
        first_value(table_kind) over (
            partition by sample_id, run_id
            order by has_{{ first }} desc, has_{{ second }} desc, has_confidence desc, source asc
        ){{ ',' if loop.first }}
        {%- endfor %}
    ) as is_superseded
from runs
