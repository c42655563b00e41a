-- The samples of each comparison, in every study that has all the groups it names, or two if it names
-- none. Where several studies have, their names set the comparisons apart. A group is a value of the
-- attribute compared; if that is the condition and none has the name, it is a sample.
{{ config(materialized='table') }}

with asked as (
    select
        comparisons.*,
        levels.level,
        levels.weight,
        greatest(count(*) over (partition by comparisons.comparison), 2) as n_levels
    from {{ ref('stg_comparisons') }} as comparisons
    left join {{ ref('stg_compared_levels') }} as levels on comparisons.comparison = levels.comparison
),

named as (
    select attribute, value, sample_id, false as is_sample from {{ ref('int_sample_values') }}
    where sample_id in (select samples.sample_id from {{ ref('int_samples') }} as samples)
    union all
    select 'condition' as attribute, samples.sample_id as value, samples.sample_id, true as is_sample
    from {{ ref('int_samples') }} as samples
    where samples.sample_id not in (select conditions.condition from {{ ref('int_samples') }} as conditions)
),

members as (
    select
        studies.value as study,
        asked.comparison as asked,
        asked.kind,
        asked.is_per_cell,
        asked.attribute,
        asked.n_levels,
        named.sample_id,
        named.value as side_name,
        asked.weight
    from asked
    inner join named
        on asked.attribute = named.attribute and coalesce(asked.level = named.value, not named.is_sample)
    inner join {{ ref('int_sample_values') }} as studies
        on named.sample_id = studies.sample_id and studies.attribute = 'study'
    where coalesce(asked.study, studies.value) = studies.value
),

studies as (
    select
        asked,
        study,
        count(*) over (partition by asked) as n_studies,
        count(*) > count(distinct sample_id) as has_overlap
    from members
    group by asked, study
    having count(distinct side_name) >= max(n_levels)
)

select
    members.*,
    members.asked || case when studies.n_studies > 1 then ' (' || members.study || ')' else '' end
        as comparison,
    case when members.weight < 0 then 'b' else 'a' end as side,
    studies.has_overlap
from members
inner join studies on members.asked = studies.asked and members.study = studies.study
