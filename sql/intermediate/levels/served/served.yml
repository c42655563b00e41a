version: 2

models:
  - name: int_sample_levels
    description: One row for each sample and column that serves it.
    config: {meta: {key: [sample_id, source_id, column_name]}}
