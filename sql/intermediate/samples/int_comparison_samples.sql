-- The samples on sides a and b of each comparison, within its study if it names one. A side is a value
-- of the attribute compared; if that is the condition and none has the name, it is a sample.
{{ config(materialized='table', tags='sample_root') }}

with sides as (
    select *, 'a' as side, a as side_name from {{ ref('stg_comparisons') }}
    union all
    select *, 'b' as side, b as side_name from {{ ref('stg_comparisons') }}
),

named as (
    select attribute, value as side_name, sample_id from {{ ref('int_sample_values') }}
    union all
    select 'condition' as attribute, samples.sample_id as side_name, samples.sample_id
    from {{ ref('int_samples') }} as samples
    where samples.sample_id not in (select conditions.condition from {{ ref('int_samples') }} as conditions)
)

select
    sides.comparison,
    sides.side,
    named.sample_id
from sides
inner join named on sides.attribute = named.attribute and sides.side_name = named.side_name
inner join {{ ref('int_sample_values') }} as studies
    on named.sample_id = studies.sample_id and studies.attribute = 'study'
where coalesce(sides.study, studies.value) = studies.value
