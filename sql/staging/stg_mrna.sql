{{ stage_levels('mrna') }}
