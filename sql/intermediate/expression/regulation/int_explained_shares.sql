-- The share of the variance in protein changes that mRNA changes explain, with the replicates' noise removed:
--   (cov(P, M) - the noise's covariance)^2 / ((var P - its noise) (var M - its noise))
-- It is 0 for a negative covariance, and withheld where noise is over 70% of either variance. Its error is
-- that of jackknives over the genes, in 20 parts, and over the samples.
with genes as (
    select
        genes.*,
        slopes.rho,
        row_number() over (partition by genes.comparison order by genes.protein_number) % 20 as part
    from {{ ref('int_changes_of_both') }} as genes
    inner join {{ ref('int_usual_slopes') }} as slopes on genes.comparison = slopes.comparison
    where not genes.is_bound and genes.own_variance_p is not null and genes.own_variance_m is not null
),

parts as (
    select {{ each_integer(0, 20) }} as left_out_part
),

moments as (
    select
        genes.study,
        genes.comparison,
        case when parts.left_out_part = 20 then 'nothing' else 'genes' end as left_out,
        var_samp(genes.p) as var_p,
        var_samp(genes.m) as var_m,
        covar_samp(genes.p, genes.m) as cov,
        avg(genes.own_variance_p) as noise_p,
        avg(genes.own_variance_m) as noise_m,
        avg(genes.rho * sqrt(genes.own_variance_p * genes.own_variance_m)) as noise_cov
    from genes
    cross join parts
    where genes.part <> parts.left_out_part
    group by genes.study, genes.comparison, parts.left_out_part
    having count(*) >= 20
    union all
    select study, comparison, left_out, var_p, var_m, cov, noise_p, noise_m, noise_cov
    from {{ ref('int_sample_moments') }}
    where left_out <> 'nothing'
),

shares as (
    select
        *,
        power(greatest(cov - noise_cov, 0), 2)
        / ({{ positive('var_p - noise_p') }} * {{ positive('var_m - noise_m') }}) as share
    from moments
),

jackknives as (
    select
        study,
        comparison,
        left_out,
        max(case when noise_p < 0.7 * var_p and noise_m < 0.7 * var_m then share end) as share,
        (count(share) - 1) * var_pop(share) as variance,
        count(share) as n_fits
    from shares
    group by study, comparison, left_out
),

summed as (
    select
        study,
        comparison,
        max(share) filter (where left_out = 'nothing') as share,
        case
            when max(n_fits) filter (where left_out not in ('nothing', 'genes')) > 1
                then 1.96 * sqrt(sum(variance))
        end as margin
    from jackknives
    group by study, comparison
)

select
    study,
    comparison,
    {{ at_most_one('share') }} as share_explained,
    case when share < margin then 0 else {{ at_most_one('share - margin') }} end as share_explained_low,
    {{ at_most_one('share + margin') }} as share_explained_high
from summed
