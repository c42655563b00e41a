select
    comparison,
    level,
    weight
from {{ source('raw', 'compared_levels') }}
