select
    records.source_id,
    records.file_rows,
    records.id,
    records.term,
    records.term_name,
    records.category
from {{ active('annotations') }}
