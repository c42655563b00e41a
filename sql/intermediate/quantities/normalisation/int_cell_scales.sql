-- `per_cell` takes a sample's normalised amounts to those in one of its own cells: its total over their sum.
-- The amounts of a study have it applied if `is_sized`: its samples have their own totals, and no standards.
{{ config(materialized='table') }}

select
    quantities.study,
    quantities.sample_number,
    max(totals.cell_total) / sum(factors.factor * power(2, quantities.log_quantity)) as per_cell,
    bool_or(totals.has_own_totals and factors.total is not null) as is_sized
from {{ ref('int_quantities') }} as quantities
inner join {{ ref('int_cell_totals') }} as totals on quantities.sample_id = totals.sample_id
inner join {{ ref('int_amount_factors') }} as factors
    on quantities.study = factors.study and quantities.protein_number = factors.protein_number
where totals.cell_total is not null or totals.has_own_totals
group by quantities.study, quantities.sample_number
