version: 2

models:
  - name: int_fits
    description: One row for each comparison and protein group.
    config: {meta: {key: [comparison, protein]}}
  - name: int_ion_disagreements
    description: One row for each comparison and protein group.
    config: {meta: {key: [comparison, protein_number]}}
  - name: int_tests
    description: One row for each comparison and protein group.
    config: {meta: {key: [comparison, protein_number]}}
  - name: int_changes
    description: One row for each comparison and protein group.
    config: {meta: {key: [comparison, protein_number]}}
  - name: int_size_changes
    description: One row for each comparison per cell.
    config: {meta: {key: [comparison]}}
  - name: int_cell_tests
    description: One row for each comparison per cell and protein group.
    config: {meta: {key: [comparison, protein_number]}}
