{# The fit of  y = feature effect + protein effect,  by alternating weighted means. Each half of a
   sweep is a model in intermediate/quantities/fit/. The arguments are names of models. #}

{# The observations, with what the effects so far leave of each. #}
{% macro residuals(observations, features, proteins) -%}
    select
        observations.*,
        features.n_samples,
        features.effect as feature_effect,
        {%- if proteins %}
        proteins.n_repeated,
        observations.y - features.effect - proteins.effect as residual
        {%- else %}
        observations.y - features.effect as residual
        {%- endif %}
    from {{ ref(observations) }} as observations
    inner join {{ ref(features) }} as features on observations.feature = features.feature
    {%- if proteins %}
    inner join {{ ref(proteins) }} as proteins on observations.cell = proteins.cell
    {%- endif %}
{%- endmacro %}

{# The weight of a residual under Student's t with 4 degrees of freedom, which tames outliers. #}
{% macro robust_weight() -%}
    (weight * 5 / (4 + weight * residual * residual))
{%- endmacro %}

{# Each feature's effect moves one and a half times its mean residual. Overshooting saves sweeps. #}
{% macro feature_effects(observations, features, proteins, weight='weight') -%}
    select
        feature,
        count(*) as n_samples,
        max(feature_effect)
        + case when count(*) > 1 then 1.5 * {{ weighted_mean('residual', weight) }} else 0 end as effect
    from ({{ residuals(observations, features, proteins) }}) as residuals
    group by feature
{%- endmacro %}

{# Each protein's effect in each sample. Robust weights need its earlier effect, from `proteins`. #}
{% macro protein_effects(observations, features, proteins=none, weight='weight', is_last=false) -%}
    select
        cell,
        {%- if is_last %}
        min(fitted_key) as fitted_key,
        min(feature) as feature,
        cast(count(*) as integer) as n_ions,
        1 / sum({{ weight }}) as variance,
        {%- endif %}
        cast(sum(cast(n_samples > 1 as integer)) as integer) as n_repeated,
        {{ weighted_mean('y - feature_effect', weight) }} as effect
    from ({{ residuals(observations, features, proteins) }}) as residuals
    group by cell
{%- endmacro %}
