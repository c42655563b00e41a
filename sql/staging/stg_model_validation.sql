select
    probability,
    is_predicted,
    is_observed,
    n_peptides
from {{ source('raw', 'model_validation') }}
