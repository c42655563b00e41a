version: 2

models:
  - name: int_outside_contaminants
    description: One row for each sample and list of contaminants.
    config: {meta: {key: [sample_key, contaminants]}}
  - name: int_measurements
    description: One row for each sample and ion, or protein that a file assigns.
    config: {meta: {key: [sample_key, peptide_id, assigned_id, ion]}}
