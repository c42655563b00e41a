{# Empirical Bayes moderation of a solver's fits (Smyth 2004), as limma's eBayes(trend = TRUE) does it. #}

{# The rows of `fits` with prior_variance and prior_df: the scaled inverse chi-square that the residual
   variances are drawn from, by the trend and the spread of their logarithms (section 6.2). Where they vary
   no more than chance makes them, a million degrees of freedom stand for infinity. #}
{% macro with_priors(fits) -%}
    with usual as (
        select
            *,
            informs_prior and residual_df > 0 as is_informing,
            median(case when informs_prior and residual_df > 0 then residual_variance end) over (
                partition by comparison
            ) as usual_variance,
            nullif(residual_df, 0) / 2 as half_df
        from {{ fits }}
    ),

    -- A variance of 0 has no logarithm.
    logarithms as materialized (
        select
            *,
            case
                when is_informing
                    then
                        ln(greatest(residual_variance, 1e-5 * usual_variance, 1e-8))
                        - {{ digamma('half_df') }} + ln(half_df)
            end as e
        from usual
    ),

    trends as (
        {{ solved('fit_trend', 'comparison', [('logarithms', 'protein, mean_level as x, e as y')]) }}
    ),

    trended as materialized (
        select logarithms.*, trends.trend, trends.trend_df
        from logarithms
        inner join trends on logarithms.comparison = trends.comparison and logarithms.protein = trends.protein
    ),

    moments as (
        select
            comparison,
            count(e) > max(trend_df) as has_prior,
            sum(residual_df) as pooled_df,
            nullif(greatest(
                sum(power(e - trend, 2)) / nullif(count(e) - max(trend_df), 0)
                - avg(case when is_informing then {{ trigamma('half_df') }} end),
                1e-6
            ), 1e-6) as excess
        from trended
        group by comparison
    ),

    halves as (
        {{ with_inverse_trigamma('moments', 'excess', 'half_prior') }}
    ),

    priors as (
        select *, coalesce({{ digamma('half_prior') }} - ln(half_prior), 0) as bias from halves
    )

    select
        trended.* exclude (is_informing, usual_variance, half_df, e, trend, trend_df),
        priors.pooled_df,
        case when priors.has_prior then coalesce(2 * priors.half_prior, 1e6) else 0 end as prior_df,
        exp(trended.trend + priors.bias) as prior_variance
    from trended
    inner join priors on trended.comparison = priors.comparison
{%- endmacro %}

{# The rows of `fits` with the moderated F-test's p_value, and standard_error and df for an interval. With
   one contrast that is the moderated t-test. The variance is held at or above the column `least_variance`.
   Technical replicates vary less than Poisson, which would make trifles significant, so no p-value of
   counts is under that of the Poisson test. #}
{% macro moderated_tests(fits) -%}
    with priors as (
        {{ with_priors(fits) }}
    ),

    -- The prior says little of a protein that scatters ten times more, as one does that some patients lack.
    shrunk as (
        select
            * exclude (prior_df),
            case
                when residual_variance > 10 * prior_variance
                    then least(prior_df, 100) * 10 * prior_variance / residual_variance
                else prior_df
            end as prior_df
        from priors
    ),

    moderated as (
        select
            *,
            nullif(least(prior_df + residual_df, pooled_df), 0) as df,
            greatest(
                (prior_df * prior_variance + residual_df * residual_variance)
                / nullif(prior_df + residual_df, 0),
                least_variance
            ) as variance
        from shrunk
    ),

    by_f as (
        {{ with_f_test('moderated', 'signal / variance', 'contrast_df', 'df', 'f_p_value') }}
    ),

    by_poisson as (
        {{ with_f_test('by_f', 'poisson_signal', 'contrast_df', '1e6', 'poisson_p_value') }}
    )

    select
        *,
        case when f_p_value >= 0 then greatest(f_p_value, poisson_p_value) end as p_value,
        sqrt(unscaled_variance * greatest(variance, signal / nullif(poisson_signal, 0))) as standard_error
    from by_poisson
{%- endmacro %}
