-- What turns a protein's quantities into amounts: one factor for all samples, so that ratios stay.
-- It makes them add up to the amounts that the samples have alone, by whatever method those came.
-- Calibrated samples, if there are any, set it for all. Otherwise the mean total is a cell's, or 1.
{{ config(materialized='table') }}

with pairs as (
    select
        quantities.study,
        quantities.protein_number,
        amounts.amount_unit,
        amounts.total is not null as is_share,
        sum(amounts.amount) / sum(power(2, quantities.log_quantity)) as factor,
        avg(amounts.log_margin) as log_margin,
        avg(amounts.log_stretch) as log_stretch
    from {{ ref('int_quantities') }} as quantities
    inner join {{ ref('int_study_groups') }} as study_groups
        on quantities.study = study_groups.study and quantities.protein_number = study_groups.protein_number
    inner join {{ ref('int_sample_amounts') }} as amounts
        on quantities.sample_id = amounts.sample_id and study_groups.protein_id = amounts.protein_id
    group by quantities.study, quantities.protein_number, amounts.amount_unit, amounts.total is not null
),

factors as (
    select * from pairs
    qualify dense_rank() over (partition by study order by is_share, amount_unit) = 1
),

sums as (
    select
        quantities.study,
        quantities.sample_id,
        sum(factors.factor * power(2, quantities.log_quantity)) as total
    from {{ ref('int_quantities') }} as quantities
    inner join factors
        on quantities.study = factors.study and quantities.protein_number = factors.protein_number
    where factors.is_share
    group by quantities.study, quantities.sample_id
),

totals as (
    select amounts.sample_id, max(amounts.total) as total
    from {{ ref('int_sample_amounts') }} as amounts
    group by amounts.sample_id
),

corrections as (
    select sums.study, avg(totals.total) as total, avg(totals.total) / avg(sums.total) as correction
    from sums
    left join totals on sums.sample_id = totals.sample_id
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
