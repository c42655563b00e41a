name: percell
profile: percell
config-version: 2

model-paths: [staging, intermediate, marts, detail]
macro-paths: [macros]
test-paths: [tests]

models:
  +pre-hook: "{{ set_join_order(true) }}"
  +post-hook: "{{ set_join_order(false) }}"
  # The folders of intermediate/, in the order that data flows: each reads only itself and those above it.
  # Their tags say in which parts a model is computed; docs/sql-models.md explains them.
  percell:
    proteome:
      fasta: {+tags: []}
      detectability: {+tags: []}
    samples: {+tags: []}
    identifications:
      judging: {+tags: [per_sample]}
      replicates: {+tags: []}
      inference: {+tags: [per_sample]}
      checks: {+tags: [per_sample]}
    proteins: {+tags: []}
    levels:
      tables: {+tags: []}
      served: {+tags: [per_sample]}
    abundance:
      learning: {+tags: []}
      methods: {+tags: [per_sample]}
      scale: {+tags: [per_sample]}
      agreement: {+tags: []}
    quantities:
      groups: {+tags: [per_study]}
      fit: {+tags: [per_study, transient]}
      normalisation: {+tags: [per_study]}
      quality: {+tags: [per_study]}
    changes:
      designs: {+tags: [per_study]}
      z_scores: {+tags: [per_study]}
      fits: {+tags: [per_study]}
    expression:
      traits: {+tags: []}
      ratios: {+tags: [per_sample]}
      libraries: {+tags: [per_study]}
      regulation: {+tags: [per_study]}
      gene_sets: {+tags: []}
    notes:
      ledger: {+tags: []}
      messages: {+tags: []}
    # Folders of marts/.
    amounts: {+tags: [per_sample]}
    calibration: {+tags: [per_sample]}
    mrna: {+tags: [per_sample]}
    studies: {+tags: [per_study]}
    regulation: {+tags: [per_study]}

# The defaults of [settings] in the project file, then facts that the warehouse supplies.
vars:
  total_molecules: null
  molecules_per_protein: null
  total_from: molecules
  total_mrna: null
  normalize_over: confident
  shared_peptides: distribute
  max_psm_q_value: 0.01
  max_protein_q_value: 0.05
  min_protein_probability: null
  min_sources: 1
  empai_count: ions
  scan_range: [350.0, 1400.0]
  retention_filter: true
  ibaq_length: [6, 30]
  amount_by: response_ibaq
  top3_min_peptides: 1
  top3_min_replicates: 1
  total_protein_ug: null
  sample_volume_ul: null
  protein_per_cell_pg: null
  dna_per_cell_pg: null
  scale_by: steady
  has_protein_threshold: false  # whether the project file sets max_protein_q_value
  percell_version: null
  has_model: true
  has_fasta: true
