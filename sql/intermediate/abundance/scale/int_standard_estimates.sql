-- Each standard's known amount beside each method's estimate. A sample has one unit, that of most
-- of its standards: other molar units are converted to it, and the rest cannot be used.
{{ config(materialized='table') }}

with standards as (
    select
        *,
        {{ attomoles('unit') }} as attomoles,
        count(*) over (partition by sample_id, unit) as n_in_unit
    from {{ ref('int_sample_standards') }}
),

with_unit as (
    select
        *,
        first_value(unit) over commonest as sample_unit,
        first_value(attomoles) over commonest as sample_attomoles
    from standards
    window commonest as (partition by sample_id order by n_in_unit desc, unit asc nulls last)
),

known as (
    select
        sample_id,
        protein_id,
        coalesce(sample_unit, 'as_given') as unit,
        avg(level * coalesce(attomoles / sample_attomoles, 1)) as known_amount
    from with_unit
    where unit is not distinct from sample_unit or attomoles * sample_attomoles > 0
    group by sample_id, protein_id, sample_unit
)

select
    known.sample_id,
    estimates.method,
    known.protein_id,
    known.unit,
    known.known_amount,
    estimates.estimate,
    log10(estimates.estimate) as x,
    log10(known.known_amount) as y
from known
inner join {{ ref('int_estimates') }} as estimates
    on known.sample_id = estimates.sample_id and known.protein_id = estimates.protein_id
