version: 2

models:
  - name: int_model_scores
    description: One row for each out-of-fold probability.
    config: {meta: {key: [probability]}}
  - name: int_peptide_detectability
    description: One row for each theoretical peptide of a protein.
    config: {meta: {key: [protein_id, peptide_start, peptide_length]}}
  - name: int_protein_detectability
    description: One row for each target protein.
    config: {meta: {key: [protein_id]}}
  - name: int_shared_peptide_sums
    description: One row for each protein and set of proteins that it shares peptides with.
    config: {meta: {key: [protein_id, sharer_ids]}}
