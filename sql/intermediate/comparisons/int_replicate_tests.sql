-- A quasi-likelihood F-test after Lund et al. 2012. A protein's dispersion, its variance over
-- Poisson's, is shrunk to the trend 1 + a * mean of the proteins nearest in count. The prior is a
-- scaled inverse chi-square, whose scale and weight are fitted by the first two moments.
{{ config(materialized='table') }}

with trended as (
    select
        *,
        1 + mean_count * greatest(coalesce(
            sum(chi_square - df) over neighbours / nullif(sum(df * mean_count) over neighbours, 0), 0
        ), 0) as trend
    from {{ ref('int_replicate_fits') }}
    window neighbours as (
        partition by comparison order by cast(mean_count as float), protein_id
        rows between 100 preceding and 100 following
    )
),

-- Under five spectra a sample, chi_square is too far from its nominal distribution to fit a prior.
moments as (
    select
        comparison,
        avg(chi_square / trend / df) as mean_ratio,
        avg(power(chi_square / trend, 2) / (df * (df + 2))) as mean_square
    from trended
    where df > 0 and mean_count >= 5
    group by comparison
    having count(*) >= 20 and avg(chi_square) > 1e-6
),

-- Where there is too little to fit it, the prior is as weak as a fitted one can be.
priors as (
    select
        trended.*,
        coalesce(moments.mean_ratio, 1) * trended.trend as prior_mean,
        case
            when moments.comparison is null then 4
            else 4 + 2 / greatest(moments.mean_square / power(moments.mean_ratio, 2) - 1, 0.002)
        end as prior_df
    from trended
    left join moments on trended.comparison = moments.comparison
),

shrunk as (
    select
        *,
        prior_df + df as total_df,
        (prior_mean * (prior_df - 2) + chi_square) / (prior_df + df) as dispersion
    from priors
),

transformed as (
    select
        *,
        {{ t_on_log_scale('deviance / dispersion', 'total_df') }} as y
    from shrunk
)

-- Technical replicates vary less than Poisson, which would make trifles significant. So a protein
-- never scores higher than it does in the Poisson test.
select
    comparison,
    protein_id,
    dispersion,
    prior_df,
    least({{ t_as_normal('y', 'total_df') }}, sqrt(deviance)) as deviate
from transformed
