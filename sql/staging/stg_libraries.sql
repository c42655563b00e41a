select
    records.source_id,
    records.source_id as sheet_id,
    records.file_rows,
    records.row_number as row_in_sheet,
    records.sample as library,
    records.condition,
    records.is_excluded,
    records.cells,
    records.run_names,
    records.run_ranks,
    records.attributes
from {{ active('libraries') }}
