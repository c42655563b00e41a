-- Holds every version of every file, as stg_identifications does. A FASTA file takes its place.
select
    source_id,
    {{ named_protein('protein') }} as protein_id,
    protein as listed_id,
    description,
    mass,
    length as protein_length,
    ibaq_peptides
from {{ source('raw', 'protein_facts') }}
where {{ not has_fasta() }}
