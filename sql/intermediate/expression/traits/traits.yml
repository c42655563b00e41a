version: 2

models:
  - name: int_coding_proteins
    description: One row for each protein.
    config: {meta: {key: [protein_id]}}
  - name: int_codon_adaptation
    description: One row for each protein.
    config: {meta: {key: [protein_id]}}
  - name: int_imported_properties
    description: One row for each protein and property.
    config: {meta: {key: [protein_id, property]}}
