-- The ledger accounts for each row that a reader stored or skipped.
with counted as (
    select source_id, n_rows from {{ ref('stg_runs') }}
    union all
    select source_id, n_rows from {{ ref('stg_skipped_rows') }}
    {%- for table in id_tables() + ['proteome', 'aliases', 'samples', 'libraries', 'labels'] %}
    union all
    select source_id, file_rows as n_rows from {{ ref('stg_' ~ table) }}
    {%- endfor %}
    union all
    select source_id, -n_rows as n_rows from {{ ref('int_ledger') }}
)

select source_id
from counted
where source_id is not null
group by source_id
having sum(n_rows) <> 0
