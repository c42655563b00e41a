version: 2

models:
  - name: int_sample_ledger
    description: One row for each sample, file and outcome.
    config: {meta: {key: [sample_key, source_id, outcome]}}
  - name: int_contaminant_losses
    description: One row for each sample and protein.
    config: {meta: {key: [sample_key, protein_id]}}
  - name: int_enzyme_fits
    description: One row for each sample and file.
    config: {meta: {key: [sample_key, source_id]}}
  - name: int_sample_counts
    description: One row for each sample.
    config: {meta: {key: [sample_key]}}
