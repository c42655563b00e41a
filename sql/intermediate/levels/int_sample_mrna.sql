-- The positive mRNA levels that serve each sample, by source.
{{ config(tags='per_sample') }}

{{ sample_levels(ref('int_mrna_levels')) }}
having avg(levels.level) > 0
