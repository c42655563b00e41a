select
    n_peptides,
    r_squared,
    data is not null as is_usable
from {{ source('raw', 'response_model') }}
