version: 2

models:
  - name: int_sample_ledger
    description: One row for each plex, file and outcome.
    config: {meta: {key: [plex_key, source_id, outcome]}}
  - name: int_contaminant_losses
    description: One row for each plex and protein.
    config: {meta: {key: [plex_key, protein_id]}}
  - name: int_enzyme_fits
    description: One row for each plex and file.
    config: {meta: {key: [plex_key, source_id]}}
  - name: int_sample_counts
    description: One row for each plex.
    config: {meta: {key: [plex_key]}}
