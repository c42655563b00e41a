version: 2

models:
  - name: int_lost_peptides
    description: One row for each sample and protein group.
    config: {meta: {key: [sample_id, protein_id]}}
  - name: int_responses
    description: One row for each plex and protein group.
    config: {meta: {key: [plex_key, protein_id]}}
