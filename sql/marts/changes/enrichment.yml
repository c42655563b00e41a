version: 2

models:
  - name: enrichment
    description: >-
      One row for each comparison, direction and term that has two or more tested proteins. A
      protein has changed if its q_value in protein_changes is under 0.05 or, with one sample a side,
      its |z_score| in differential_expression is over 2.58.
    columns:
      - name: comparison
        description: The comparison's name.
      - name: direction
        description: >-
          up, for a positive change; down; any, for a difference among groups; or a class of
          regulation: follows_mrna, buffered, protein_only or opposite.
      - name: term
        description: The term or gene set.
      - name: term_name
        description: Its name, if the file gives one.
      - name: category
        description: >-
          Its kind, if the file gives one: for GO, P (process), F (function) or C (component).
      - name: n_changed_in_term
        description: Proteins of the term that changed in this direction.
      - name: n_detected_in_term
        description: Proteins of the term in the comparison.
      - name: n_changed
        description: All proteins that changed in this direction.
      - name: n_detected
        description: All proteins in the comparison.
      - name: fold_enrichment
        description: >-
          The term's share of the changed proteins over its share of the detected. NULL if none
          changed.
      - name: p_value
        description: >-
          The one-sided p-value of the hypergeometric (Fisher's exact) test.
      - name: q_value
        description: >-
          The Benjamini-Hochberg false discovery rate within the comparison and direction.
