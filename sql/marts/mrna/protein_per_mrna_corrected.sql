-- Spearman's correction for attenuation, as Csardi et al. 2015 apply it. Independent errors add to a
-- source's variance but to no covariance. With G the geometric mean of the four covariances of a
-- protein source and an mRNA source:
--   correlation = G / sqrt(cov(p1, p2) cov(m1, m2))        slope = G / cov(m1, m2)
-- Intervals are by the delta method on their logarithms, from each protein's influence.
{%- set pairs = [('p1', 'm1'), ('p1', 'm2'), ('p2', 'm1'), ('p2', 'm2'), ('p1', 'p2'), ('m1', 'm2')] %}

with centred as (
    select
        sample_id,
        reference,
        {%- for source in ['p1', 'p2', 'm1', 'm2'] %}
        {{ source }} - avg({{ source }}) over (partition by sample_id, reference) as {{ source }},
        {%- endfor %}
        mrna_sources
    from {{ ref('int_duplicate_levels') }}
),

-- A covariance that is not positive leaves nothing to correct.
covariances as (
    select
        {%- for a, b in pairs %}
        nullif(greatest(avg({{ a }} * {{ b }}) over (partition by sample_id, reference), 1e-12), 1e-12)
            as {{ a }}_{{ b }},
        {%- endfor %}
        *
    from centred
),

influences as (
    select
        *,
        power(p1_m1 * p1_m2 * p2_m1 * p2_m2, 0.25) as g,
        (p1 * m1 / p1_m1 + p1 * m2 / p1_m2 + p2 * m1 / p2_m1 + p2 * m2 / p2_m2) / 4 as on_g,
        p1 * p2 / p1_p2 as on_protein,
        m1 * m2 / m1_m2 as on_mrna
    from covariances
),

fits as (
    select
        sample_id,
        reference,
        min(mrna_sources) as mrna_sources,
        count(*) as n_proteins,
        {{ pearson('p1 + p2', 'm1 + m2') }} as correlation,
        {{ divide('covar_pop(p1 + p2, m1 + m2)', 'var_pop(m1 + m2)') }} as slope,
        max(g / sqrt(p1_p2 * m1_m2)) as r,
        max(g / m1_m2) as b,
        1.645 * stddev_samp(on_g - (on_protein + on_mrna) / 2) / sqrt(count(*)) as r_margin,
        1.645 * stddev_samp(on_g - on_mrna) / sqrt(count(*)) as b_margin
    from influences
    group by sample_id, reference
    having count(*) >= 20
)

select
    sample_id,
    reference,
    mrna_sources,
    n_proteins,
    correlation,
    {{ at_most_one('r') }} as corrected_correlation,
    {{ at_most_one('r * exp(-r_margin)') }} as corrected_correlation_low,
    {{ at_most_one('r * exp(r_margin)') }} as corrected_correlation_high,
    slope,
    b as corrected_slope,
    b * exp(-b_margin) as corrected_slope_low,
    case when b_margin < 100 then b * exp(b_margin) end as corrected_slope_high
from fits
