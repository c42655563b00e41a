select
    origin,
    term,
    value as coefficient
from {{ source('raw', 'retention_model') }}
