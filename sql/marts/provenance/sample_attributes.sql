select
    sample_id,
    attribute,
    value,
    {{ as_number('value') }} as number
from {{ ref('int_sample_attributes') }}
where sample_id in (select samples.sample_id from {{ ref('int_samples') }} as samples)
