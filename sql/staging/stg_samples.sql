select
    records.source_id,
    records.file_rows,
    records.run,
    records.sample as sample_id,
    records.condition
from {{ active('samples') }}
union all
select
    null as source_id,
    1 as file_rows,
    run,
    sample as sample_id,
    condition
from {{ source('raw', 'listed_samples') }}
