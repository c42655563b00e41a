{{ stage_levels('standards') }}
