select
    comparison,
    attribute,
    role
from {{ source('raw', 'adjustments') }}
