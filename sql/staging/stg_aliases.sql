select
    records.source_id,
    records.file_rows,
    records.protein,
    records.alias
from {{ active('aliases') }}
