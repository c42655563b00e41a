select
    comparison,
    attribute,
    study,
    kind
from {{ source('raw', 'comparisons') }}
