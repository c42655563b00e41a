-- The positive estimates of confident proteins, one row for each method.
-- A protein value that goes with molecules is an estimate as it stands.
with abundance as not materialized (
    select * from {{ ref('int_abundance') }}
    where is_confident
),

estimates as (
    {{ by_method('abundance', 'sample_id, protein_id', methods()) }}
)

select * from estimates
where estimate > 0

union all

select
    sample_id,
    protein_id,
    'intensity' as method,
    intensity as estimate
from abundance
where intensity_kind = 'molar' and intensity > 0
