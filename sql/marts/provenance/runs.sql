select
    runs.sample_id,
    runs.run_id,
    sources.source,
    not runs.is_superseded as is_counted
from {{ ref('int_runs') }} as runs
inner join {{ ref('int_sources') }} as sources on runs.source_id = sources.source_id
where runs.role = 'sample'
