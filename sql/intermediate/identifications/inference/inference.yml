version: 2

models:
  - name: int_shared_peptides
    description: One row for each plex, peptide of several proteins, and group.
    config: {meta: {key: [plex_key, peptide_id, protein_id]}}
  - name: int_picked_proteins
    description: One row for each plex and scored target or decoy.
    config: {meta: {key: [plex_key, protein_id]}}
  - name: int_channel_shares
    description: One row for each channel and protein group.
    config: {meta: {key: [sample_key, protein_id]}}
  - name: int_protein_counts
    description: One row for each sample and protein group.
    config: {meta: {key: [sample_id, protein_id]}}
  - name: int_run_counts
    description: One row for each run and protein group.
    config: {meta: {key: [sample_id, run_id, protein_id]}}
  - name: int_sample_signals
    description: One row for each sample and basis.
    config: {meta: {key: [sample_id, basis]}}
