select
    study,
    comparison,
    side,
    level as side_name,
    sample_id,
    role as kind,
    term as attribute,
    number as weight
from {{ ref('int_quantified_terms') }}
where is_compared
