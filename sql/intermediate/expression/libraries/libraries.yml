version: 2

models:
  - name: int_library_terms
    description: One row for each comparison, library and term.
    config: {meta: {key: [comparison, sample_number, role, term]}}
  - name: int_library_levels
    description: One row for each study, library and gene.
    config: {meta: {key: [study, series, library_number, protein_id]}}
  - name: int_mrna_changes
    description: One row for each comparison and gene.
    config: {meta: {key: [comparison, protein_id]}}
