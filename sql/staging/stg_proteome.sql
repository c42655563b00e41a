select
    records.source_id,
    records.file_rows,
    {{ protein_id('records.kind', 'records.accession') }} as protein_id,
    records.accession,
    records.kind,
    records.gene,
    records.description,
    records.other_ids,
    records.sequence
from {{ active('proteome') }}
