version: 2

models:
  - name: mrna_changes
    description: >-
      One row for each comparison and gene with a mean of 10 reads in a compared group: the change
      in mRNA, by the same design and moderated t-test as for proteins.
    data_tests:
      - unique_key: {arguments: {columns: [comparison, protein_id]}}
    columns:
      - name: study
        description: The study; main, unless the sample sheet names one.
      - name: comparison
        description: The comparison, as in protein_changes.
      - name: protein_id
        description: >-
          The protein that leads the gene's group in the study, or its own if it was not quantified.
      - name: gene
        description: The leader's gene, or else a member's.
      - name: name
        description: The gene, else the entry name, else the id. Never NULL.
      - name: log2_fold_change
        description: The log2 fold change of a over b, or the contrast, or the slope for one unit.
      - name: log2_fold_change_low
        description: The lower end of its 95% interval. NULL without replicates.
      - name: log2_fold_change_high
        description: The upper end, likewise.
      - name: p_value
        description: The two-sided p-value. NULL without replicates.
        data_tests:
          - within: {arguments: {low: 0, high: 1}}
      - name: q_value
        description: The Benjamini-Hochberg false discovery rate over the comparison's genes.
      - name: mean_level
        description: >-
          The geometric mean of its normalised level in the compared libraries, in the table's unit:
          reads or TPM.

  - name: regulation
    description: >-
      One row for each comparison and protein group that has a change in both protein and mRNA:
      whether the protein follows its mRNA.
    data_tests:
      - unique_key: {arguments: {columns: [comparison, protein_id]}}
    columns:
      - name: study
        description: The study; main, unless the sample sheet names one.
      - name: comparison
        description: The comparison, as in protein_changes.
      - name: protein_id
        description: The protein that leads the group in the whole study.
      - name: gene
        description: The leader's gene, or else a member's.
      - name: name
        description: The gene, else the entry name, else the id. Never NULL.
      - name: regulation
        description: >-
          follows_mrna; buffered, where the mRNA changes and the protein under half as much;
          protein_only, where the protein changes and the mRNA under half as much; opposite;
          unchanged, where both are shown to be within 1.5-fold; or undecided. NULL without
          replicates of both.
      - name: protein_log2_fold_change
        description: >-
          As in protein_changes. For a comparison per cell, it is the change in the protein's share
          of the proteome.
      - name: protein_q_value
        description: Its false discovery rate.
      - name: mrna_log2_fold_change
        description: As in mrna_changes.
      - name: mrna_q_value
        description: Its false discovery rate.
      - name: ratio_log2_fold_change
        description: >-
          The change in protein per mRNA: the protein's log2 change less the mRNA's.
      - name: ratio_log2_fold_change_low
        description: The lower end of its 95% interval. NULL for a bound, or without replicates.
      - name: ratio_log2_fold_change_high
        description: The upper end, likewise.
      - name: ratio_p_value
        description: >-
          The two-sided p-value of the change in protein per mRNA.
        data_tests:
          - within: {arguments: {low: 0, high: 1}}
      - name: ratio_q_value
        description: Its Benjamini-Hochberg false discovery rate over the comparison's genes.
      - name: is_bound
        description: Whether the protein's change rests on missing values, so that it may be larger.

  - name: regulation_summary
    description: >-
      One row for each comparison of regulation: how far changes in mRNA explain those in protein.
    data_tests:
      - unique_key: {arguments: {columns: [comparison]}}
    columns:
      - name: study
        description: The study; main, unless the sample sheet names one.
      - name: comparison
        description: The comparison, as in protein_changes.
      - name: n_genes
        description: The genes with both changes.
      - name: n_follows_mrna
        description: Those of the class follows_mrna. NULL without replicates.
      - name: n_buffered
        description: Those of the class buffered.
      - name: n_protein_only
        description: Those of the class protein_only.
      - name: n_opposite
        description: Those of the class opposite.
      - name: n_unchanged
        description: Those of the class unchanged.
      - name: n_undecided
        description: Those of the class undecided.
      - name: r_squared
        description: >-
          The squared correlation of the two log2 changes, noise included and bounds left out.
      - name: share_explained
        description: >-
          The share of the variance in protein changes that mRNA changes explain, with the
          replicates' noise removed. It is a lower bound, since replicates do not show a method's
          own bias. NULL where noise is over 70% of either variance.
        data_tests:
          - within: {arguments: {low: 0, high: 1}}
      - name: share_explained_low
        description: The lower end of its 95% interval, by a jackknife over genes and samples.
      - name: share_explained_high
        description: The upper end, likewise.
      - name: usual_slope
        description: >-
          The median of the protein's log2 change over the mRNA's, where the mRNA has q under 0.05
          and changes by 0.5 or more. NULL under 20 such genes.
