-- The total of each sample's amounts, and its molecules in a cell: NULL unless the amounts are per cell.
-- A study has its own totals if any sample has: its amounts then follow the size of each sample's cells.
{{ config(materialized='table') }}

with totals as (
    select
        sample_id,
        max(total) as total,
        case when min(amount_unit) = 'per_cell' then coalesce(max(total), sum(amount)) end as cell_total,
        max(cell_pg) as cell_pg,
        bool_or(has_own_total) as has_own_total
    from {{ ref('int_sample_amounts') }}
    where protein_id = leader_id
    group by sample_id
)

select
    samples.study,
    samples.sample_number,
    totals.*,
    bool_or(totals.has_own_total and totals.cell_total is not null) over (partition by samples.study)
        as has_own_totals
from totals
inner join {{ ref('int_study_samples') }} as samples on totals.sample_id = samples.sample_id
