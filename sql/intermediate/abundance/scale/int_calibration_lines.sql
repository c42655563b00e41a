-- Each method's least-squares line through the standards: y = intercept + slope * x, for the log10
-- of amount and estimate. Fewer than three standards, or amounts within tenfold, say nothing of the
-- slope (an equimolar mix would give 0), so it is then held at 1, as it is if it comes out negative.
{{ config(materialized='table') }}

with moments as (
    select
        sample_id,
        method,
        unit,
        count(*) as n_standards,
        avg(x) as mean_x,
        avg(y) as mean_y,
        count(*) * var_pop(x) as sxx,
        count(*) * var_pop(y) as syy,
        count(*) * covar_pop(x, y) as sxy,
        count(*) >= 3 and max(y) - min(y) > 1 - 1e-9 and covar_pop(x, y) > 1e-9 as is_slope_fitted
    from {{ ref('int_standard_estimates') }}
    group by sample_id, method, unit
),

slopes as (
    select
        *,
        case when is_slope_fitted then sxy / sxx else 1 end as slope,
        case when is_slope_fitted then sxx end as spread_x,
        n_standards - case when is_slope_fitted then 2 else 1 end as df
    from moments
),

residuals as (
    select
        *,
        greatest(syy - 2 * slope * sxy + slope * slope * sxx, 0) as residual_squares
    from slopes
)

select
    sample_id,
    method,
    unit,
    n_standards,
    is_slope_fitted,
    slope,
    mean_y - slope * mean_x as intercept,
    mean_x,
    spread_x,
    df,
    residual_squares,
    {{ t_95('df') }} * sqrt(residual_squares / nullif(df, 0)) as margin
from residuals
