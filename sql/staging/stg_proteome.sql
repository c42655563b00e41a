select
    records.source_id,
    records.file_rows,
    {{ protein_id('records.kind', 'records.accession') }} as protein_id,
    records.accession,
    records.kind,
    records.gene,
    records.description,
    records.other_ids,
    {%- for residue in residues() %}
    records.residue_counts[{{ loop.index }}] as n_{{ residue | lower }},
    {%- endfor %}
    records.sequence
from {{ active('proteome') }}
