-- The standards of each sample, with every molar unit turned to pmol.
with converted as (
    select
        sample_id,
        protein_id,
        case when unit like '%mol' then 'pmol' else coalesce(unit, 'unknown') end as unit,
        level * coalesce({{ attomoles('unit') }} / 1e6, 1) as amount
    from {{ ref('int_sample_standards') }}
)

select
    sample_id,
    protein_id,
    unit,
    avg(amount) as amount
from converted
group by sample_id, protein_id, unit
