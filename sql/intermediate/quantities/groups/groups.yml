version: 2

models:
  - name: int_study_samples
    description: One row for each sample.
    config: {meta: {key: [sample_id]}}
  - name: int_doubted_proteins
    description: One row for each study, plex and protein group.
    config: {meta: {key: [study, plex_key, protein_id]}}
  - name: int_study_peptides
    description: One row for each study and peptide.
    config: {meta: {key: [study, peptide_id]}}
  - name: int_unique_peptides
    description: One row for each study and peptide of one group.
    config: {meta: {key: [study, peptide_id]}}
  - name: int_claimed_members
    description: One row for each study, way that a group is listed, and member.
    config: {meta: {key: [study, protein_id, members, member_id, is_confident, is_listed]}}
  - name: int_group_leaders
    description: One row for each study and listed protein.
    config: {meta: {key: [study, protein_id]}}
  - name: int_study_groups
    description: One row for each study and protein group.
    config: {meta: {key: [study, protein_number]}}
  - name: int_named_groups
    description: One row for each study and protein group.
    config: {meta: {key: [study, protein_number]}}
  - name: int_study_counts
    description: One row for each sample and protein group.
    config: {meta: {key: [study, sample_number, protein_number]}}
