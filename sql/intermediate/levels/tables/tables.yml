version: 2

models:
  - name: int_level_columns
    description: One row for each column of a table of levels.
    config: {meta: {key: [source, column_name]}}
  - name: int_level_names
    description: One row for each column and sample that it is named for.
    config: {meta: {key: [source_id, column_name, name, sample_id]}}
  - name: int_level_ties
    description: One row for each column and sample that it serves.
    config: {meta: {key: [source, source_id, column_name, sample_id]}}
  - name: int_level_matches
    description: One row for each table, id and protein that it names.
    config: {meta: {key: [source_id, id, protein_id]}}
  - name: int_mrna_levels
    description: One row for each column, id and protein.
    config: {meta: {key: [source_id, column_name, name, id, protein_id]}}
  - name: int_reference_levels
    description: One row for each column and protein.
    config: {meta: {key: [source_id, column_name, name, protein_id]}}
  - name: int_listed_libraries
    description: One row for each column of mRNA, row of its sheet, and attribute.
    config: {meta: {key: [source_id, column_name, row_in_sheet, attribute]}}
  - name: int_libraries
    description: One row for each column of mRNA, attribute and value.
    config: {meta: {key: [source_id, column_name, attribute, value]}}
