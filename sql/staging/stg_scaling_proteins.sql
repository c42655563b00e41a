-- The study is NULL for proteins that scale every study.
select
    id,
    study
from {{ source('raw', 'scaling_proteins') }}
