version: 2

models:
  - name: detectability_gain
    description: >-
      One row for each sample and independent set of levels: how well APEX follows it with O_i and
      without.
    columns:
      - name: sample_id
        description: The sample.
      - name: kind
        description: protein or mrna.
      - name: reference
        description: >-
          The name of the [[references]] entry, or averaged for the mean of the mRNA sources.
      - name: n_proteins
        description: Proteins with both levels above zero.
      - name: r_squared_apex
        description: Of log APEX and log level, from 0 to 1. NULL under three proteins.
      - name: r_squared_flat
        description: The same with every O_i set to 1.
      - name: condition
        description: The sample's condition.

  - name: protein_per_mrna_bins
    description: One row for each sample, method, ordering and bin of 20 proteins.
    columns:
      - name: sample_id
        description: The sample.
      - name: method
        description: "amount, apex, or averaged: the mean of APEX and the per-cell references."
      - name: binned_by
        description: "What the proteins are ordered by: mrna, or the ratio of protein to mRNA."
      - name: bin
        description: The number of the bin, from 1 for the lowest.
      - name: n_proteins
        description: 20, or fewer in the last bin.
      - name: mean_mrna
        description: The mean mRNA level, in the unit of protein_per_mrna.mrna_level.
      - name: sd_mrna
        description: Its standard deviation, in that unit.
      - name: mean_protein
        description: The mean protein level, in the unit of protein_per_mrna.protein_level.
      - name: sd_protein
        description: Its standard deviation, in that unit.
      - name: mean_ratio
        description: The mean protein per mRNA.
      - name: mean_mass
        description: The mean mass of the proteins, in Da.
      - name: mass_cv_percent
        description: The standard deviation of their masses, in percent of the mean.

  - name: protein_per_mrna_histogram
    description: One row for each sample, method and step of 0.25 in log10 protein per mRNA.
    columns:
      - name: sample_id
        description: The sample.
      - name: method
        description: "amount, apex, or averaged: the mean of APEX and the per-cell references."
      - name: log_ratio_start
        description: The lower edge, included, in log10 protein per mRNA.
      - name: log_ratio_end
        description: The upper edge, excluded, in log10 protein per mRNA.
      - name: n_proteins
        description: Proteins in the step.
      - name: normal_proteins
        description: >-
          Proteins expected under the normal curve with the mean and standard deviation of the log
          ratios.
      - name: r_squared
        description: >-
          The share of the variance of n_proteins that the curve explains, the same in all rows of a
          histogram; 1 at best, and negative for a very poor fit. NULL under three steps.

  - name: high_confidence_proteins
    description: >-
      One row for each sample and protein whose protein sources, and whose mRNA sources, agree to a
      relative standard deviation of 0.5.
    columns:
      - name: sample_id
        description: The sample.
      - name: protein_id
        description: The protein.
      - name: protein_level
        description: The mean of APEX and the per-cell references, in molecules per cell.
      - name: protein_relative_sd
        description: Their standard deviation over their mean.
      - name: mrna_level
        description: The mean of the mRNA sources, in the unit of protein_per_mrna.mrna_level.
      - name: mrna_relative_sd
        description: Their standard deviation over their mean.
      - name: name
        description: The protein's gene, else its entry name, else its id.
      - name: condition
        description: The sample's condition.

  - name: protein_per_mrna_trends
    description: >-
      One row for each sample, method and least-squares line through the full bins or the
      high-confidence proteins.
    columns:
      - name: sample_id
        description: The sample.
      - name: method
        description: "amount, apex, or averaged: the mean of APEX and the per-cell references."
      - name: trend
        description: >-
          protein_by_mrna_bin and high_confidence are log10 protein on log10 mRNA. mass_by_ratio_bin
          (Da) and mass_cv_by_ratio_bin (percent) are on log10 protein per mRNA.
      - name: n_points
        description: Bins, or proteins for high_confidence.
      - name: spearman
        description: Spearman's rank correlation, from -1 to 1. NULL under three points.
      - name: r_squared
        description: The share of variance that the line explains, from 0 to 1.
      - name: slope
        description: The line's rise, in the trend's unit, for a tenfold step.
      - name: intercept
        description: The line's value, in the trend's unit, at an mRNA level or ratio of 1.
