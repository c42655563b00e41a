select
    records.source_id,
    records.accession as protein_id,
    records.start as peptide_start,
    records.length as peptide_length,
    records.mass as peptide_mass,
    {%- for packed in ['acdefghi', 'klmnpqrs', 'tvwy'] %}
    {%- for residue in packed %}
    (records.counts_{{ packed }} >> {{ 8 * loop.index0 }}) & 255 as n_{{ residue }},
    {%- endfor %}
    {%- endfor %}
    records.missed_cleavages
from {{ active('digest') }}
