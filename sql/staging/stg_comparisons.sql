select
    comparison,
    a,
    b
from {{ source('raw', 'comparisons') }}
