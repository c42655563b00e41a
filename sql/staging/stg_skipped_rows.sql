select
    records.source_id,
    records.reason,
    records.n_rows
from {{ active('skipped_rows') }}
