select
    peptide,
    peptide_id
from {{ source('raw', 'peptides') }}
