-- An ion's noise variance by its intensity, in each batch: a line from knot to knot, so that no weight
-- jumps. A knot leans on the whole study with 20 degrees of freedom. Where no residual has any, as in
-- a table of proteins, all values weigh alike. No instrument is better than 1%.
{{ config(materialized='table') }}

with spans as (
    select
        knot,
        min(study_key) as study_key,
        sum(square) as squares,
        sum(freedom) as freedom,
        sum(past * square) as upper_squares,
        sum(past * freedom) as upper_freedom
    from {{ ref('int_first_residuals') }}
    group by knot
),

parts as (
    select
        spans.knot + ends.step as knot,
        case ends.step when 1 then spans.upper_squares else spans.squares - spans.upper_squares end
            as squares,
        case ends.step when 1 then spans.upper_freedom else spans.freedom - spans.upper_freedom end
            as freedom,
        coalesce(
            sum(spans.squares) over whole / nullif(sum(spans.freedom) over whole, 0), 0.01
        ) as study_variance
    from spans
    cross join (values (0), (1)) as ends (step)
    window whole as (partition by spans.study_key)
),

knots as (
    select
        knot,
        greatest((sum(squares) + 20 * max(study_variance)) / (sum(freedom) + 20), 2e-4) as variance
    from parts
    group by knot
)

select
    *,
    lead(variance) over (order by knot) - variance as slope
from knots
