version: 2

models:
  - name: int_replicated_peptides
    description: One row for each plex and replicated peptide.
    config: {meta: {key: [plex_key, peptide_id]}}
