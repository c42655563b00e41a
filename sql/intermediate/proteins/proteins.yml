version: 2

models:
  - name: int_named_proteins
    description: One row for each protein and id that names it.
    config: {meta: {key: [protein_id, id, key_rank]}}
  - name: int_protein_names
    description: One row for each target protein.
    config: {meta: {key: [protein_id]}}
  - name: int_id_matches
    description: One row for each id and protein that it names.
    config: {meta: {key: [id, protein_id]}}
  - name: int_subunits
    description: One row for each subunit of a complex and protein that it names.
    config: {meta: {key: [complex, subunit, protein_id]}}
  - name: int_term_proteins
    description: One row for each term and protein.
    config: {meta: {key: [term, protein_id]}}
