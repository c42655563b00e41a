-- Whom each sample is judged beside: its condition, or else all of its study that have no replicate.
{{ config(materialized='table') }}

with conditions as (
    select
        studies.study,
        studies.sample_id,
        studies.plex_key,
        studies.sample_number,
        samples.condition,
        count(studies.centre) over (partition by studies.study, samples.condition) > 1 as has_replicates,
        count(studies.centre) over (partition by studies.study, studies.batch_number) as batch_size
    from {{ ref('int_study_samples') }} as studies
    inner join {{ ref('int_samples') }} as samples on studies.sample_id = samples.sample_id
)

select
    *,
    cast(
        dense_rank() over (partition by study order by case when has_replicates then condition end) as integer
    ) as peer_group
from conditions
