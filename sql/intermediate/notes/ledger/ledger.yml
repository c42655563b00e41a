version: 2

models:
  - name: int_table_ledger
    description: One row for each file and outcome.
    config: {meta: {key: [source_id, outcome]}}
  - name: int_ledger
    description: One row for each file and outcome.
    config: {meta: {key: [source_id, outcome]}}
  - name: int_sources
    description: One row for each file.
    config: {meta: {key: [source]}}
