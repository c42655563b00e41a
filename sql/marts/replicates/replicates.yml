version: 2

models:
  - name: reproducibility
    description: >-
      One row for each pair of replicates and method. In order of name, each replicate is paired
      with the next four.
    columns:
      - name: level
        description: run, for the runs of a sample; or sample, for the samples of a condition.
      - name: replicates_of
        description: The sample or the condition.
      - name: replicate_a
        description: The earlier run or sample.
      - name: replicate_b
        description: The later run or sample.
      - name: method
        description: spectral_count, apex or intensity.
      - name: n_proteins
        description: Confident proteins above zero in both.
      - name: r_squared_linear
        description: The squared correlation of the values, from 0 to 1. NULL under three proteins.
      - name: r_squared_log
        description: The squared correlation of their logarithms, from 0 to 1.

  - name: count_normality
    description: >-
      One row for each protein of a sample with three or more runs, or of a condition with three or
      more samples.
    columns:
      - name: level
        description: run, for the runs of a sample; or sample, for the samples of a condition.
      - name: replicates_of
        description: The sample or the condition.
      - name: protein_id
        description: The protein that leads the group.
      - name: n_replicates
        description: Replicates that have spectra.
      - name: mean_fraction
        description: >-
          The protein's mean share of the confident spectra, from 0 to 1; a replicate without it
          counts 0.
      - name: shapiro_w
        description: Shapiro and Wilk's W of those shares, from 0 to 1. NULL if they are all equal.
      - name: p_value
        description: The p-value of the Shapiro-Wilk test.
