version: 2

models:
  - name: int_replicated_peptides
    description: One row for each sample and replicated peptide.
    config: {meta: {key: [sample_key, peptide_id]}}
