select
    records.source_id,
    records.file_rows,
    records.peptide,
    records.is_observed,
    records.protein
from {{ active('labels') }}
