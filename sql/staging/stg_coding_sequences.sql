select
    records.source_id,
    records.file_rows,
    records.id,
    records.sequence
from {{ active('coding_sequences') }}
