version: 2

models:
  - name: protein_quantities
    description: >-
      One row for each sample and protein group of its study that was measured in it: quantities to
      compare between samples. Nothing is imputed. They shift when a sample joins the study, and
      keep batch effects.
    data_tests:
      - unique_key: {arguments: {columns: [sample_id, protein_id]}}
    columns:
      - name: study
        description: The study; main, unless the sample sheet names one.
      - name: sample_id
        description: The sample.
      - name: condition
        description: Its condition.
      - name: protein_id
        description: The protein that leads the group in the whole study.
      - name: gene
        description: The leader's gene, or else a member's.
      - name: name
        description: The gene, else the entry name, else the id. Never NULL.
      - name: members
        description: >-
          The proteins that the study's peptides cannot tell apart, joined by semicolons.
      - name: quantity
        description: >-
          Linear and normalised, on the scale of the basis: an intensity, or spectra.
      - name: basis
        description: >-
          What the study rests on: ions, for their intensities; proteins, for a table's own protein
          values; or spectra.
      - name: amount
        description: >-
          quantity on the absolute scale, in amount_unit, with the same ratios between samples. It
          is set by the standards, or else so that the samples' mean total is total_molecules, or 1.
      - name: amount_unit
        description: per_cell, fraction, or the unit of the standards, as in protein_abundance.
      - name: n_ions
        description: >-
          The group's unique ions that have an intensity in the sample. NULL on another basis.
      - name: spectral_count
        description: >-
          The spectra of its unique peptides, or those that the file assigns to it. NULL if there
          are none.

  - name: condition_abundance
    description: >-
      One row for each study, condition and protein group that was found in it: the mean over the
      samples in which it was.
    data_tests:
      - unique_key: {arguments: {columns: [study, condition, protein_id]}}
    columns:
      - name: study
        description: The study; main, unless the sample sheet names one.
      - name: condition
        description: The condition.
      - name: protein_id
        description: The protein that leads the group in the whole study.
      - name: gene
        description: The leader's gene, or else a member's.
      - name: name
        description: The gene, else the entry name, else the id. Never NULL.
      - name: members
        description: >-
          The proteins that the study's peptides cannot tell apart, joined by semicolons.
      - name: quantity
        description: The mean of protein_quantities.quantity.
      - name: amount
        description: The mean of protein_quantities.amount, in amount_unit.
      - name: amount_low
        description: >-
          The lower end of the 90% interval of amount, from the scatter of replicates and the error
          of the absolute scale together.
      - name: amount_high
        description: The upper end of that interval.
      - name: replicate_low
        description: >-
          The lower end of the 90% interval from the scatter of replicates alone, in amount_unit:
          the one to compare conditions by. NULL with one sample.
      - name: replicate_high
        description: The upper end of that interval.
      - name: amount_unit
        description: per_cell, fraction, or the unit of the standards, as in protein_abundance.
      - name: cv_percent
        description: The coefficient of variation, in percent. NULL with one sample.
      - name: n_found
        description: The samples in which it was found.
      - name: n_samples
        description: The condition's samples in the study.

  - name: group_members
    description: >-
      One row for each study, protein group and member: the way from any protein or gene to its row.
    data_tests:
      - unique_key: {arguments: {columns: [study, member_id]}}
    columns:
      - name: study
        description: The study; main, unless the sample sheet names one.
      - name: protein_id
        description: The protein that leads the group in the whole study.
      - name: member_id
        description: A protein of the group, the leader included.
      - name: gene
        description: The member's gene.

  - name: sample_quality
    description: >-
      One row for each sample: whether it worked. Its peers are its replicates, or else all samples
      of the study that have none.
    data_tests:
      - unique_key: {arguments: {columns: [sample_id]}}
    columns:
      - name: study
        description: The study; main, unless the sample sheet names one.
      - name: sample_id
        description: The sample.
      - name: condition
        description: Its condition.
      - name: n_proteins
        description: Its rows in protein_quantities.
      - name: n_ions
        description: The ions behind them. NULL unless the study rests on ions.
      - name: missing_share
        description: Its missing values, as a share of the study's proteins, from 0 to 1.
      - name: scale_factor
        description: >-
          The normalisation factor that its signals were divided by. Over 1 means more signal than the study's geometric
          mean.
      - name: replicate_correlation
        description: >-
          Pearson's r of its log quantities and the mean of its replicates', without the batches'
          effects. NULL if it has none.
      - name: missed_cleavage_share
        description: >-
          Of its peptides that end at the enzyme's sites, the share with a missed cleavage, from 0 to 1.
      - name: contaminant_share
        description: >-
          The contaminants' share of its intensity, or else of its spectra, from 0 to 1.
      - name: is_outlier
        description: >-
          Whether it is over twice as far from its peers as is usual in the study, or has under half
          their proteins. It takes three peers to tell.
      - name: resembles
        description: >-
          The condition that it is clearly nearer to than to its own, if any, where the other samples
          tell the two apart.

  - name: cell_sizes
    description: >-
      One row for each study and condition whose amounts are per cell: what a cell holds, as the
      geometric mean of its samples.
    data_tests:
      - unique_key: {arguments: {columns: [study, condition]}}
    columns:
      - name: study
        description: The study; main, unless the sample sheet names one.
      - name: condition
        description: The condition.
      - name: n_samples
        description: Its samples that have a total.
      - name: total_molecules
        description: The protein molecules in a cell, which amounts add up to.
      - name: protein_per_cell_pg
        description: >-
          Their mass in picograms, as given or by the histone ruler. NULL where total_from is
          molecules.
      - name: protein_per_cell_pg_low
        description: >-
          The lower end of its 90% interval, from the replicates. NULL where they do not differ.
      - name: protein_per_cell_pg_high
        description: The upper end, likewise.
