version: 2

models:
  - name: differential_expression
    description: >-
      One row for each comparison of a against b, and protein that is confident on either side. Proteins are
      inferred once over all samples of the comparison, so the counts of those that share peptides
      can differ from protein_abundance.
    data_tests:
      - unique_key: {arguments: {columns: [comparison, protein_id]}}
    columns:
      - name: comparison
        description: The comparison, as in protein_changes.
      - name: protein_id
        description: The protein that leads the group.
        data_tests:
          - relationships: {arguments: {to: ref('proteins'), field: protein_id}}
      - name: gene
        description: The gene, by the FASTA header, else an alias table, else the search results.
      - name: spectral_count_a
        description: Spectra on side a, all its samples pooled.
      - name: spectral_count_b
        description: Spectra on side b, all its samples pooled.
      - name: fold_change
        description: >-
          Mean APEX in a over mean APEX in b; a ratio. NULL if a side has under half a spectrum.
      - name: z_score
        description: >-
          The difference of the protein's shares of spectra, in standard errors; positive means more
          in a.
      - name: p_value
        description: The two-sided p-value of z_score.
        data_tests:
          - within: {arguments: {low: 0, high: 1}}
      - name: q_value
        description: >-
          The Benjamini-Hochberg false discovery rate within the comparison, from 0 to 1.
        data_tests:
          - within: {arguments: {low: 0, high: 1}}
      - name: replicate_p_value
        description: >-
          The p-value of a quasi-likelihood F-test, which accounts for the variation
          between replicates and for the comparison's design. NULL without replicates that have spectra.
      - name: replicate_q_value
        description: >-
          The Benjamini-Hochberg false discovery rate of replicate_p_value within the comparison,
          from 0 to 1. Prefer it to q_value wherever it is not NULL.
      - name: name
        description: The protein's gene, else its entry name, else its id.
