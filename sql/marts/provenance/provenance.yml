version: 2

models:
  - name: ingest_ledger
    description: >-
      One row for each file and outcome. A file's n_rows add up to the rows of its table.
    data_tests:
      - unique_key: {arguments: {columns: [source, outcome]}}
    columns:
      - name: source
        description: >-
          The file as the project names it, with a suffix if it is read in several ways.
        data_tests:
          - relationships: {arguments: {to: ref('sources'), field: source}}
      - name: outcome
        description: "counted, or why not: decoy, above FDR, not in FASTA, and so on."
      - name: n_rows
        description: Rows of the file. A row with several runs goes by the outcome of its first.
      - name: n_spectra
        description: Spectra in those rows. NULL where they count none of their own.

  - name: sources
    description: >-
      One row for each file behind the results.
    data_tests:
      - unique_key: {arguments: {columns: [source]}}
    columns:
      - name: source
        description: >-
          The file as the project names it, with a suffix if it is read in several ways.
      - name: kind
        description: Its table in the project file, or libraries for the sample_sheet of [[mrna]].
      - name: format
        description: As detected.
      - name: n_rows
        description: Rows of its table.
      - name: match_rate
        description: >-
          Of the rows that reached the join, the share found in the FASTA, or among the runs for a
          sample sheet; from 0 to 1.
      - name: n_bytes
        description: The size of the file, in bytes.
      - name: sha256
        description: The hash of the content that was read.

  - name: runs
    description: >-
      One row for each sample, run and file that holds it.
    columns:
      - name: sample_id
        description: The sample.
        data_tests:
          - relationships: {arguments: {to: ref('int_samples'), field: sample_id}}
      - name: run_id
        description: >-
          The run, as its file names it, or else the file's name without endings. Runs that share
          a name have their folders before it.
      - name: source
        description: >-
          The file as the project names it, with a suffix if it is read in several ways.
      - name: is_counted
        description: False where a richer table holds the same run.

  - name: notes
    description: >-
      One row for each thing to know about these results, such as why a mart is empty.
    columns:
      - name: level
        description: warning or info.
      - name: subject
        description: "What it concerns: files, samples, model, apex_scale, or a mart."
      - name: message
        description: The note.

  - name: sample_attributes
    description: >-
      One row for each sample and further column of its sample sheet.
    data_tests:
      - unique_key: {arguments: {columns: [sample_id, attribute]}}
    columns:
      - name: sample_id
        description: The sample.
      - name: attribute
        description: The column's header, in lower case; in SDRF, what stands in its brackets.
      - name: value
        description: As in the sheet. Where the sample's runs differ, their values joined by +.
      - name: number
        description: The value, where it is a number.

  - name: channels
    description: >-
      One row for each label of each plex. Empty where all samples are label-free.
    data_tests:
      - unique_key: {arguments: {columns: [plex, label]}}
    columns:
      - name: plex
        description: The mixture of labelled samples. All its runs have the same channels.
      - name: label
        description: Such as 127N, 114 or heavy. A number where the file gives no more.
      - name: channel
        description: Its place among the file's channels, from 1.
      - name: sample_id
        description: The name of what the channel holds.
      - name: role
        description: >-
          sample, reference, carrier, empty or excluded. Only samples are in the other marts.
      - name: condition
        description: That of a sample.
      - name: looks_like
        description: >-
          carrier or empty, where its summed signal is eight times above or below that of the
          median channel.

  - name: settings
    description: >-
      One row for each setting that the report's methods name, and each thing that it applies to.
    columns:
      - name: name
        description: >-
          percell_version, or a key of the project file. adjust_for lists the batch too, where it
          varies.
      - name: applies_to
        description: >-
          The file for max_psm_q_value, the study for scale_by, or the comparison for adjust_for,
          covariates and subject. NULL for the whole project.
      - name: value
        description: As text. A list has a row for each item, but that of scale_by reads proteins.
