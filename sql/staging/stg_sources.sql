select
    records.source_id,
    sources.source,
    records.kind,
    sources.name,
    sources.sample as sample_id,
    sources.condition,
    records.format,
    records.format_table,
    records.is_filtered,
    records.intensity_kind,
    records.labelling,
    records.sha256,
    records.n_bytes,
    records.notes,
    records.remarks
from {{ active('sources') }}
