version: 2

models:
  - name: method_agreement
    description: >-
      One row for each sample, method and reference: how well the method follows independent protein
      levels.
    data_tests:
      - unique_key: {arguments: {columns: [sample_id, method, reference]}}
    columns:
      - name: sample_id
        description: The sample.
      - name: method
        description: "The estimate: a column of protein_abundance."
      - name: reference
        description: The name of the [[references]] entry.
      - name: n_proteins
        description: Proteins with both levels above zero.
      - name: spearman
        description: Spearman's rank correlation, from -1 to 1. NULL under three proteins.
        data_tests:
          - within: {arguments: {low: -1, high: 1}}
      - name: r_squared
        description: Of the log10 levels, from 0 to 1.
      - name: slope
        description: Of log10 estimate on log10 reference; 1 means proportional.
      - name: condition
        description: The sample's condition.

  - name: protein_per_mrna
    description: >-
      One row for each sample, method and protein that has both levels.
    data_tests:
      - unique_key: {arguments: {columns: [sample_id, method, protein_id]}}
    columns:
      - name: sample_id
        description: The sample.
      - name: method
        description: >-
          A column of protein_abundance, such as amount, which is recommended; or averaged, the
          mean of APEX and the per-cell references.
      - name: protein_id
        description: The protein that leads the group.
      - name: protein_level
        description: In the method's unit; see ratio_unit.
      - name: mrna_level
        description: >-
          The mean of the mRNA sources, in molecules per cell; parts per million if nothing gives
          the scale.
      - name: ratio
        description: >-
          protein_level over mrna_level, in ratio_unit. NULL where the transcript has no reads.
      - name: z_score
        description: >-
          The distance of log ratio from the mean of the sample and method, in standard deviations.
      - name: name
        description: The protein's gene, else its entry name, else its id.
      - name: condition
        description: The sample's condition.
      - name: ratio_unit
        description: >-
          molecules per mRNA where both levels are per cell. Otherwise the protein's unit or method,
          per mRNA or per ppm of mRNA.

  - name: protein_per_mrna_summary
    description: >-
      One row for each sample and method: the power law between protein and mRNA.
    data_tests:
      - unique_key: {arguments: {columns: [sample_id, method]}}
    columns:
      - name: sample_id
        description: The sample.
      - name: method
        description: >-
          A column of protein_abundance, such as amount, which is recommended; or averaged, the
          mean of APEX and the per-cell references.
      - name: n_proteins
        description: Proteins with both levels above zero.
      - name: spearman
        description: Spearman's rank correlation, from -1 to 1. NULL under three proteins.
        data_tests:
          - within: {arguments: {low: -1, high: 1}}
      - name: r_squared
        description: The share of variance in log10 protein that log10 mRNA explains, from 0 to 1.
      - name: slope
        description: "The exponent of the power law: of log10 protein on log10 mRNA."
      - name: intercept
        description: log10 of the protein level at one mRNA.
      - name: geometric_mean_ratio
        description: The typical protein per mRNA, in the unit of protein_per_mrna.ratio.
      - name: condition
        description: The sample's condition.
      - name: ratio_unit
        description: >-
          molecules per mRNA where both levels are per cell. Otherwise the protein's unit or method,
          per mRNA or per ppm of mRNA.

  - name: protein_per_mrna_corrected
    description: >-
      One row for each sample and reference: how protein follows mRNA once measurement noise is
      allowed for, over 20 or more proteins that have an amount, the reference and two mRNA levels.
      The sources' errors must be independent. The corrected figures are NULL unless the sources
      covary positively.
    columns:
      - name: sample_id
        description: The sample, whose protein_abundance.amount is one measure of protein.
      - name: reference
        description: The reference that is the other.
      - name: mrna_sources
        description: The two mRNA sources that cover the most proteins, joined by a semicolon.
      - name: n_proteins
        description: Proteins that have all four measurements.
      - name: correlation
        description: Pearson's r of mean log protein and mean log mRNA, uncorrected.
      - name: corrected_correlation
        description: >-
          The r of the true log levels, at most 1. Its square is the share of protein variance that
          mRNA explains.
      - name: corrected_correlation_low
        description: The lower end of its 90% confidence interval.
      - name: corrected_correlation_high
        description: The upper end of its 90% confidence interval.
      - name: slope
        description: The least-squares slope of mean log protein on mean log mRNA; no unit.
      - name: corrected_slope
        description: The slope of true log protein on true log mRNA; no unit.
      - name: corrected_slope_low
        description: The lower end of its 90% confidence interval.
      - name: corrected_slope_high
        description: The upper end of its 90% confidence interval.
