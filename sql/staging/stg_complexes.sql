select
    complex,
    id,
    position as member_position,
    copies
from {{ source('raw', 'complexes') }}
