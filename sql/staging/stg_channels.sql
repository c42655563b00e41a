select
    records.source_id,
    coalesce(records.run, '') as run_in_file,
    records.place,
    records.label,
    records.spellings,
    records.stated_sample,
    records.stated_condition,
    records.stated_attributes,
    records.is_empty,
    records.looks_like
from {{ active('channels') }}
