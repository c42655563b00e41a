version: 2

models:
  - name: comparison_sides
    description: >-
      One row for each comparison of protein_changes and sample that it compares.
    data_tests:
      - unique_key: {arguments: {columns: [comparison, sample_id]}}
    columns:
      - name: study
        description: The study; main, unless the sample sheet names one.
      - name: comparison
        description: The comparison, as in protein_changes.
      - name: side
        description: >-
          a or b. A fold change is a over b. In a contrast, b has the negative weights; for among and
          slope, all samples are a.
      - name: side_name
        description: The sample's group, which is a condition, a sample or a value of the attribute.
      - name: sample_id
        description: The sample.
      - name: kind
        description: contrast, which a against b is too; among; or slope.
      - name: attribute
        description: What is compared, such as condition or dose.
      - name: weight
        description: The group's weight in the contrast, or the sample's number for a slope.
      - name: is_per_cell
        description: Whether it compares molecules per cell, and not shares of the proteome.
