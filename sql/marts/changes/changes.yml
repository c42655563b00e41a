version: 2

models:
  - name: protein_changes
    description: >-
      One row for each comparison and protein group that was found in any of its samples: what
      changed, for any kind of data. Batches, adjust_for, covariates and subject are adjusted for.
    data_tests:
      - unique_key: {arguments: {columns: [comparison, protein_id]}}
    columns:
      - name: study
        description: The study; main, unless the sample sheet names one.
      - name: comparison
        description: >-
          The comparison's name, followed by the study's in parentheses if it is made in several.
      - name: protein_id
        description: The protein that leads the group in the whole study.
      - name: gene
        description: The leader's gene, or else a member's.
      - name: name
        description: The gene, else the entry name, else the id. Never NULL.
      - name: members
        description: >-
          The proteins that the study's peptides cannot tell apart, joined by semicolons.
      - name: log2_fold_change
        description: >-
          The log2 fold change of a over b, so that positive means more in a; or the contrast; or the slope for one unit;
          or, among groups, the highest over the lowest. For detection it is a bound. NULL where the
          design cannot give it.
      - name: log2_fold_change_low
        description: >-
          The lower end of its 95% interval. NULL where that end is open, among groups, or if nothing
          is tested.
      - name: log2_fold_change_high
        description: The upper end, likewise.
      - name: p_value
        description: The two-sided p-value. NULL where too little was measured.
        data_tests:
          - within: {arguments: {low: 0, high: 1}}
      - name: q_value
        description: >-
          The Benjamini-Hochberg false discovery rate over all of the comparison's tests, from 0 to
          1.
        data_tests:
          - within: {arguments: {low: 0, high: 1}}
      - name: test
        description: >-
          intensity, a moderated t- or F-test; counts, a quasi-likelihood F-test on spectra; or
          detection, the same test where the change rests on missing values, and so is a bound.
      - name: n_found_a
        description: >-
          The samples of side a in which it has a quantity: those of positive weight in a contrast,
          and all for among and slope.
      - name: n_found_b
        description: The same of side b. NULL for among and slope.
      - name: caveat
        description: >-
          NULL, or why there is no estimate or test, that the fit did not converge, or that most of
          the protein's ions are missing on one side.
