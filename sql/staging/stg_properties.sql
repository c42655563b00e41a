{{ stage_levels('properties') }}
