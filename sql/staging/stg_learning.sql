select
    model,
    n_records,
    is_settled
from {{ source('raw', 'learning') }}
