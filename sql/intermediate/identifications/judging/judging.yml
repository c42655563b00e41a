version: 2

models:
  - name: int_outside_contaminants
    description: One row for each plex and list of contaminants.
    config: {meta: {key: [plex_key, contaminants]}}
  - name: int_measurements
    description: One row for each plex and ion, or protein that a file assigns.
    config: {meta: {key: [plex_key, peptide_id, assigned_id, ion]}}
  - name: int_channel_measurements
    description: One row for each channel and ion, or protein that a file assigns.
    config: {meta: {key: [sample_key, peptide_id, assigned_id, ion]}}
