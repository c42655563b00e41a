select
    records.source_id,
    coalesce(records.run, '') as run_in_file,
    records.n_records,
    records.n_rows,
    records.has_targets,
    records.has_spectra,
    records.has_counts,
    records.has_intensities,
    records.has_confidence,
    records.has_scores,
    records.has_retention_times,
    records.stated_sample,
    records.stated_condition,
    records.stated_fraction,
    records.stated_attributes,
    coalesce(records.is_enriched, false) as is_enriched
from {{ active('runs') }}
