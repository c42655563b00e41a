version: 2

models:
  - name: int_regulation_notes
    description: One row for each note.
    config: {meta: {key: [message]}}
