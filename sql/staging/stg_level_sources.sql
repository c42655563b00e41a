select
    records.source_id,
    sources.source,
    records.kind,
    records.path,
    records.pattern,
    records.format,
    sources.sample as tied_to,
    sources.sheet_id,
    sources.unit,
    sources.log_base,
    coalesce(sources.pseudocount, 0) as pseudocount
from {{ active('level_sources') }}
