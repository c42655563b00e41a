-- The rows of the project file are sheet 0. Rows of format 1 have only their run.
select
    records.source_id,
    records.source_id as sheet_id,
    records.file_rows,
    records.run,
    records.row_number as row_in_sheet,
    records.sample as sample_id,
    records.condition,
    coalesce(records.has_sample, true) as has_sample,
    records.fraction,
    records.injection,
    coalesce(records.is_excluded, false) as is_excluded,
    records.label,
    records.plex,
    records.role,
    coalesce(records.fits_any_run, false) as fits_any_run,
    coalesce(records.cells, [records.run]) as cells,
    coalesce(records.run_names, [records.run]) as run_names,
    coalesce(records.run_ranks, [1]) as run_ranks,
    records.attributes
from {{ active('samples') }}
union all
select
    null as source_id,
    0 as sheet_id,
    1 as file_rows,
    run,
    row_number() over (order by run, sample, condition) as row_in_sheet,
    sample as sample_id,
    condition,
    coalesce(has_sample, true) as has_sample,
    fraction,
    null as injection,
    false as is_excluded,
    null as label,
    null as plex,
    null as role,
    false as fits_any_run,
    [run] as cells,
    [run] as run_names,
    [1] as run_ranks,
    null as attributes
from {{ source('raw', 'listed_samples') }}
