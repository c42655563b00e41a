-- The attributes of each sample, with its condition and its study, which every sample has.
select sample_id, attribute, value
from {{ ref('int_sample_attributes') }}
where attribute not in ('condition', 'study')
union all
select sample_id, 'condition' as attribute, condition as value
from {{ ref('int_samples') }}
union all
select samples.sample_id, 'study' as attribute, coalesce(studies.value, 'main') as value
from {{ ref('int_samples') }} as samples
left join {{ ref('int_sample_attributes') }} as studies
    on samples.sample_id = studies.sample_id and studies.attribute = 'study'
