{{ stage_levels('expected_peptides') }}
