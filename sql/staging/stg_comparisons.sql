select
    comparison,
    attribute,
    study,
    kind,
    is_per_cell
from {{ source('raw', 'comparisons') }}
