select
    channels.plex_id as plex,
    channels.label,
    channels.place as channel,
    channels.sample_id,
    channels.role,
    samples.condition,
    channels.looks_like
from {{ ref('int_channels') }} as channels
left join {{ ref('int_samples') }} as samples on channels.sample_id = samples.sample_id
