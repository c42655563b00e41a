select
    peptide_id,
    {{ protein_id('kind', 'accession') }} as protein_id,
    accession,
    kind,
    start as peptide_start
from {{ source('raw', 'peptide_matches') }}
