version: 2

models:
  - name: int_standard_estimates
    description: One row for each sample, method and standard.
    config: {meta: {key: [sample_id, method, protein_id]}}
  - name: int_calibration_lines
    description: One row for each sample and method.
    config: {meta: {key: [sample_id, method]}}
  - name: int_sample_amounts
    description: One row for each sample and member of a protein group.
    config: {meta: {key: [sample_id, protein_id, leader_id]}}
  - name: int_rulers
    description: One row for each sample whose DNA per cell is known.
    config: {meta: {key: [sample_id]}}
