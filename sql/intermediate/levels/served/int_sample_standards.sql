-- The known amounts in each sample, in the unit that the project gives them.
with standards as (
    {{ protein_levels(ref('stg_standards'), serves_samples=true) }}
)

{{ sample_levels('standards') }}
having avg(levels.level) > 0
