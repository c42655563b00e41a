select
    study,
    method
from {{ source('raw', 'scalings') }}
