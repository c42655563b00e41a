version: 2

models:
  - name: int_comparison_samples
    description: One row for each comparison, side and sample.
    config: {meta: {key: [comparison, side_name, sample_id]}}
  - name: int_design_terms
    description: One row for each comparison, sample and term.
    config: {meta: {key: [comparison, sample_id, term, role, level]}}
  - name: int_quantified_terms
    description: One row for each comparison, sample and term.
    config: {meta: {key: [comparison, sample_id, term, role, level]}}
  - name: int_designs
    description: One row for each comparison.
    config: {meta: {key: [comparison]}}
