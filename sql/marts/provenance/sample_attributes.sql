select
    sample_id,
    attribute,
    value,
    {{ as_number('value') }} as number
from {{ ref('int_sample_attributes') }}
