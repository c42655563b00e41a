version: 2

models:
  - name: int_changes_of_both
    description: One row for each comparison and protein group.
    config: {meta: {key: [comparison, protein_number]}}
  - name: int_sample_moments
    description: One row for each comparison and fit of its jackknife.
    config: {meta: {key: [comparison, fit]}}
  - name: int_regulation_tests
    description: One row for each comparison and protein group.
    config: {meta: {key: [comparison, protein_number]}}
