version: 2

models:
  - name: protein_properties
    description: One row for each target protein and property that it has.
    columns:
      - name: protein_id
        description: The protein.
      - name: origin
        description: sequence, if computed from the protein or its coding sequence; or imported.
      - name: property
        description: >-
          mass, isoelectric_point, gravy, aromaticity, cai, or a column of the [[properties]].
      - name: value
        description: >-
          mass in Da; isoelectric_point in pH; gravy in Kyte-Doolittle units; aromaticity and cai
          from 0 to 1; others as imported.

  - name: property_correlations
    description: One row for each sample, method, measure and property.
    columns:
      - name: sample_id
        description: The sample.
      - name: method
        description: >-
          amount, for protein per mRNA;
          apex; averaged, the mean of APEX and the per-cell references, for proteins with mRNA; or
          ibaq in a sample without APEX.
      - name: measure
        description: abundance or protein_per_mrna.
      - name: origin
        description: sequence, if computed from the protein or its coding sequence; or imported.
      - name: property
        description: >-
          mass, isoelectric_point, gravy, aromaticity, cai, or a column of the [[properties]].
      - name: n_proteins
        description: Proteins with the measure and the property.
      - name: spearman
        description: Spearman's rank correlation, from -1 to 1. NULL under three proteins.
      - name: r_squared
        description: Of the log measure and the property, from 0 to 1.
      - name: r_squared_log
        description: Of the logarithms of both, as suits rates. NULL unless all values are positive.

  - name: sequence_bias
    description: >-
      One row for each sample, method, measure, region and residue or class: the 50 highest proteins
      against the 50 lowest.
    columns:
      - name: sample_id
        description: The sample.
      - name: method
        description: >-
          amount, for protein per mRNA;
          apex; averaged, the mean of APEX and the per-cell references, for proteins with mRNA; or
          ibaq in a sample without APEX.
      - name: measure
        description: abundance or protein_per_mrna.
      - name: region
        description: >-
          protein, for all residues; or n_terminus, for the first after an initiator methionine.
      - name: residues
        description: A one-letter code; PEST; stabilizing (CASTGVM); or destabilizing (RKFLWHAQY).
      - name: top_fraction
        description: Their share of the region in the 50 highest proteins, from 0 to 1.
      - name: bottom_fraction
        description: Their share in the 50 lowest, from 0 to 1.
      - name: z_score
        description: >-
          The difference in standard errors; positive means more in the highest. NULL if neither has
          any.
      - name: p_value
        description: The two-sided p-value of z_score.
      - name: q_value
        description: >-
          The Benjamini-Hochberg false discovery rate within the sample, method, measure and region.
