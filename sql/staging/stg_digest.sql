select
    records.source_id,
    records.accession as protein_id,
    records.start as peptide_start,
    records.peptide,
    records.length as peptide_length,
    records.mass as peptide_mass,
    records.missed_cleavages,
    records.flank_before,
    {%- for residue in residues() %}
    records.n_{{ residue | lower }},
    {%- endfor %}
    records.flank_after
from {{ active('digest') }}
where records.digest_rule = '{{ var("digest_rule") }}'
