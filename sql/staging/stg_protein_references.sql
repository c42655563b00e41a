{{ stage_levels('protein_references') }}
