{# The 95th percentile of Student's t, for a two-sided 90% interval; NULL without a degree of
   freedom. From 2 degrees up it is a polynomial in 1 / df, good to a relative 1e-7. #}
{% macro t_95(df) -%}
    {%- set terms = [
        1.6448537619, 1.5237549894, 1.4205413977, 0.9800651415,
        0.4418105244, 0.2173638819, 0.0771126824
    ] -%}
    case
        when {{ df }} = 1 then 6.313751514675
        when {{ df }} >= 2 then {{ polynomial('(1e0 / (' ~ df ~ '))', terms) }}
    end
{%- endmacro %}

{# The 97.5th percentile of Student's t, for a 95% interval, from one degree of freedom up, whole or
   not. Its logarithm is a polynomial in 1 / df, good to 2e-7. #}
{% macro t_975(df) -%}
    exp({{ polynomial('(1e0 / (' ~ df ~ '))', [
        0.6729262552, 1.2103382314, 0.7082969522, 0.1450155935, -0.1995411808, -0.1577074778,
        0.2766727675, -0.1390667928, 0.0251560126
    ]) }})
{%- endmacro %}

{# The rows of a relation with `name`: the chance of so large an F. With one degree of freedom above, F is
   t^2, and this is the two-sided p-value of t. #}
{% macro with_f_test(relation, f, df_above, df_below, name='p_value') -%}
    {%- set x = df_below ~ ' / (' ~ df_below ~ ' + ' ~ df_above ~ ' * ' ~ f ~ ')' -%}
    {{ with_beta_tail(relation, x, df_below ~ ' / 2', df_above ~ ' / 2', name) }}
{%- endmacro %}

{# The degrees of freedom of a sum of two variances: the weighted harmonic mean of theirs. That is fewer than
   Welch's, which are too many where all genes share an error. #}
{% macro pooled_df(variance_a, df_a, variance_b, df_b) -%}
    (({{ variance_a }} + {{ variance_b }}) / (({{ variance_a }}) / {{ df_a }} + ({{ variance_b }}) / {{ df_b }}))
{%- endmacro %}

{# Half the width of a 95% interval. #}
{% macro margin_95(variance, df) -%}
    ({{ t_975('greatest(' ~ df ~ ', 1)') }} * sqrt({{ variance }}))
{%- endmacro %}
