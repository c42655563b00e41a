-- The attributes of each sample, with its condition and its study, which every sample has.
-- A reference channel has only what places it: its plex, and the study and batch of the samples there.
with attributes as (
    select attributes.*
    from {{ ref('int_sample_attributes') }} as attributes
    inner join {{ ref('int_samples') }} as samples on attributes.sample_id = samples.sample_id
),

of_samples as (
    select sample_id, attribute, value from attributes
    where attribute not in ('condition', 'study')
    union all
    select sample_id, 'condition' as attribute, condition as value
    from {{ ref('int_samples') }}
    union all
    select samples.sample_id, 'study' as attribute, coalesce(studies.value, 'main') as value
    from {{ ref('int_samples') }} as samples
    left join attributes as studies on samples.sample_id = studies.sample_id and studies.attribute = 'study'
)

select * from of_samples
union all
select bridges.sample_id, of_samples.attribute, min(of_samples.value) as value
from {{ ref('int_channels') }} as bridges
inner join {{ ref('int_channels') }} as beside on bridges.plex_id = beside.plex_id
inner join of_samples on beside.sample_id = of_samples.sample_id
where bridges.role = 'reference' and of_samples.attribute in ('plex', 'study', 'batch')
group by bridges.sample_id, of_samples.attribute
