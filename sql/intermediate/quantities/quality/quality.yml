version: 2

models:
  - name: int_sample_peers
    description: One row for each sample.
    config: {meta: {key: [sample_id]}}
  - name: int_peer_means
    description: One row for each group of peers and protein group.
    config: {meta: {key: [study, peer_group, protein_number]}}
  - name: int_condition_distances
    description: One row for each sample and other condition.
    config: {meta: {key: [study, sample_number, other_group]}}
  - name: int_condition_steps
    description: One row for each group of peers.
    config: {meta: {key: [study, peer_group]}}
  - name: int_sample_agreement
    description: One row for each sample.
    config: {meta: {key: [study, sample_number]}}
  - name: int_sample_depths
    description: One row for each sample.
    config: {meta: {key: [study, sample_number]}}
  - name: int_sample_resemblance
    description: One row for each sample.
    config: {meta: {key: [study, sample_number]}}
