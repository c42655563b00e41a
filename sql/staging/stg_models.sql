select
    model_id,
    origin,
    recipe,
    digest_rule
from {{ source('raw', 'models') }}
where is_in_use
