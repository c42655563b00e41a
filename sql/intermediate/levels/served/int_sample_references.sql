-- The positive reference levels that serve each sample.
{{ sample_levels(ref('int_reference_levels')) }}
having avg(levels.level) > 0
