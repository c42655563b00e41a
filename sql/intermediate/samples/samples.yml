version: 2

models:
  - name: int_named_runs
    description: One row for each run of a file.
    config: {meta: {key: [source, run_in_file]}}
  - name: int_sheet_cells
    description: One row for each filled cell of a sheet.
    config: {meta: {key: [sheet_id, row_in_sheet, place]}}
  - name: int_sheet_runs
    description: One row for each row of a sheet and run that it names.
    config: {meta: {key: [sheet_id, row_in_sheet, source_id, run_in_file]}}
  - name: int_run_sheet
    description: One row for each run of a file that is in a plex.
    config: {meta: {key: [source, run_in_file]}}
  - name: int_sample_runs
    description: One row for each run of a file and sample in it.
    config: {meta: {key: [source, run_in_file, sample_id]}}
  - name: int_listed_channels
    description: One row for each channel of a run and row of a sheet that names it.
    config: {meta: {key: [source_id, run_in_file, label, sheet_id, row_in_sheet]}}
  - name: int_channels
    description: One row for each label of a plex.
    config: {meta: {key: [plex_id, label]}}
  - name: int_run_channels
    description: One row for each channel of a run.
    config: {meta: {key: [sample_id, source_id, run_in_file, place]}}
  - name: int_sheet_uses
    description: One row for each row of a sheet and sample that it describes.
    config: {meta: {key: [sheet_id, row_in_sheet, sample_id, names_a_run]}}
  - name: int_sample_attributes
    description: One row for each sample and attribute.
    config: {meta: {key: [sample_id, attribute]}}
  - name: int_runs
    description: One row for each run of a file in a sample.
    config: {meta: {key: [sample_id, source_id, run_in_file]}}
  - name: int_samples
    description: One row for each sample.
    config: {meta: {key: [sample_id]}}
  - name: int_replicates
    description: One row for each run or sample that has a replicate.
    config: {meta: {key: [set_number, replicate_number]}}
  - name: int_sample_totals
    description: One row for each sample.
    config: {meta: {key: [sample_id]}}
  - name: int_sample_dna
    description: One row for each sample whose DNA per cell is known.
    config: {meta: {key: [sample_id]}}
