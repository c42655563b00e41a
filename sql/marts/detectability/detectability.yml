version: 2

models:
  - name: model_performance
    description: >-
      One row, for the detectability model in use: tenfold cross-validation on the peptides that it
      was trained on. Empty where ready O_i values replace it.
    columns:
      - name: model_id
        description: The start of the SHA-256 of the saved model.
      - name: origin
        description: "Where it came from: trained, saved or shipped."
        data_tests:
          - accepted_values: {arguments: {values: [trained, saved, shipped]}}
      - name: recipe
        description: Its features and classifier.
      - name: n_peptides
        description: Training peptides.
      - name: auc
        description: The area under the ROC curve, from 0 to 1.
        data_tests:
          - within: {arguments: {low: 0, high: 1}}
      - name: true_positives
        description: Observed peptides predicted to be.
      - name: false_positives
        description: Unobserved peptides predicted to be observed.
      - name: false_negatives
        description: Observed peptides predicted not to be.
      - name: true_negatives
        description: Unobserved peptides predicted not to be observed.
      - name: precision
        description: The share of predicted peptides that were observed, from 0 to 1.
      - name: recall
        description: The share of observed peptides that were predicted, from 0 to 1.
      - name: f_measure
        description: >-
          The harmonic mean of precision and recall, from 0 to 1. The protocol asks for over 0.5.

  - name: model_roc
    description: >-
      One row for each threshold: the cross-validated ROC curve of the model in use.
    columns:
      - name: threshold
        description: A probability, in steps of 0.005.
      - name: true_positive_rate
        description: The share of observed peptides at or above it, from 0 to 1.
      - name: false_positive_rate
        description: The share of unobserved peptides at or above it, from 0 to 1.

  - name: model_calibration
    description: >-
      One row for each tenth of the probability scale: cross-validated predictions beside what was
      observed.
    columns:
      - name: bin_start
        description: The least probability in the bin.
      - name: n_peptides
        description: Training peptides in the bin.
      - name: mean_probability
        description: Their mean predicted probability.
      - name: observed_share
        description: The share of them that were observed, from 0 to 1.

  - name: model_features
    description: >-
      One row for each feature, or group of features, of the model in use.
    columns:
      - name: feature
        description: Its name.
      - name: importance
        description: Its share of the importance of all, from 0 to 1.

  - name: retention_model
    description: >-
      One row for each term of the retention model that decides which peptides are observable for
      emPAI.
    columns:
      - name: origin
        description: fitted to this project's runs, or shipped.
      - name: term
        description: >-
          A residue, intercept, the window's earliest and latest, or the held-out r_squared.
      - name: coefficient
        description: In standard deviations of a run's retention times; r_squared has no unit.
