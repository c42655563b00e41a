version: 2

models:
  - name: int_fasta_proteins
    description: One row for each target or contaminant.
    config: {meta: {key: [protein_id]}}
  - name: int_alias_matches
    description: One row for each row of an alias table and protein that it names.
    config: {meta: {key: [source_id, row_in_file, protein_id]}}
  - name: int_fasta_keys
    description: One row for each spelling of an id and protein that it names.
    config: {meta: {key: [spelling, protein_id]}}
