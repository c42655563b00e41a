version: 2

models:
  - name: int_fitted_levels
    description: One row for each sample and protein group.
    config: {meta: {key: [study, sample_number, protein_number]}}
  - name: int_sample_scales
    description: One row for each sample.
    config: {meta: {key: [sample_id]}}
  - name: int_plex_offsets
    description: One row for each plex with a reference and protein group.
    config: {meta: {key: [study, batch_number, protein_number]}}
  - name: int_amount_factors
    description: One row for each study and protein group.
    config: {meta: {key: [study, protein_number]}}
  - name: int_cell_totals
    description: One row for each sample with amounts.
    config: {meta: {key: [sample_id]}}
  - name: int_cell_scales
    description: One row for each sample with a total.
    config: {meta: {key: [study, sample_number]}}
