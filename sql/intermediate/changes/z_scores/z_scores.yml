version: 2

models:
  - name: int_comparison_counts
    description: One row for each comparison, sample and protein group.
    config: {meta: {key: [comparison, side, sample_id, protein_id]}}
  - name: int_compared_proteins
    description: One row for each comparison and protein group.
    config: {meta: {key: [comparison, protein_id]}}
  - name: int_replicate_fits
    description: One row for each comparison and protein group.
    config: {meta: {key: [comparison, protein_id]}}
  - name: int_replicate_tests
    description: One row for each comparison and protein group.
    config: {meta: {key: [comparison, protein_id]}}
