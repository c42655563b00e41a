-- What turns a protein's quantities into amounts: one factor for all samples, so that ratios stay.
-- It makes them add up to the amounts that the samples have alone, by whatever method those came.
-- Calibrated samples, if there are any, set it for all. Otherwise the mean total is a cell's, or 1.
-- Where cells differ in size, each sample counts alike, and int_cell_scales brings in its own total.
{{ config(materialized='table') }}

with pairs as (
    select
        quantities.study,
        quantities.protein_number,
        amounts.amount_unit,
        amounts.total is not null as is_share,
        sum(amounts.amount / case when totals.has_own_totals then coalesce(amounts.total, 1) else 1 end)
        / sum(power(2, quantities.log_quantity)) as factor,
        avg(amounts.log_margin) as log_margin,
        avg(amounts.log_stretch) as log_stretch
    from {{ ref('int_quantities') }} as quantities
    inner join {{ ref('int_study_groups') }} as study_groups
        on quantities.study = study_groups.study and quantities.protein_number = study_groups.protein_number
    inner join {{ ref('int_sample_amounts') }} as amounts
        on quantities.sample_id = amounts.sample_id and study_groups.protein_id = amounts.protein_id
    inner join {{ ref('int_cell_totals') }} as totals on amounts.sample_id = totals.sample_id
    group by quantities.study, quantities.protein_number, amounts.amount_unit, amounts.total is not null
),

factors as (
    select * from pairs
    qualify
        dense_rank() over (partition by study order by is_share, amount_unit = 'fraction', amount_unit) = 1
),

sums as (
    select
        quantities.study,
        quantities.sample_id,
        sum(factors.factor * power(2, quantities.log_quantity)) as total
    from {{ ref('int_quantities') }} as quantities
    inner join factors
        on quantities.study = factors.study and quantities.protein_number = factors.protein_number
    where factors.is_share and not quantities.is_reference
    group by quantities.study, quantities.sample_id
),

corrections as (
    select
        sums.study,
        case when bool_or(totals.has_own_totals) then max(totals.total) else avg(totals.total) end as total,
        avg(totals.total) / avg(sums.total) as correction
    from sums
    left join {{ ref('int_cell_totals') }} as totals on sums.sample_id = totals.sample_id
    group by sums.study
)

select
    factors.study,
    factors.protein_number,
    factors.amount_unit,
    factors.factor * coalesce(corrections.correction, 1) as factor,
    factors.log_margin,
    factors.log_stretch,
    corrections.total
from factors
left join corrections on factors.study = corrections.study
