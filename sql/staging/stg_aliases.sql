select
    records.source_id,
    records.row_number as row_in_file,
    records.file_rows,
    records.protein,
    records.alias,
    records.gene
from {{ active('aliases') }}
