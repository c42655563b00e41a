{# The logarithm of the gamma function and its derivatives, for x > 0, to 1e-10: eight steps of the
   recurrence, then Stirling's series. #}

{% macro log_gamma(x) -%}
    {%- set z = '(' ~ x ~ ' + 8)' -%}
    (
        ({{ z }} - 0.5) * ln({{ z }}) - {{ z }} + 0.918938533204673
        + {{ polynomial('power(' ~ z ~ ', -2)', [1 / 12, -1 / 360, 1 / 1260, -1 / 1680]) }} / {{ z }}
        - ln(1e0{% for k in range(8) %} * ({{ x }} + {{ k }}){% endfor %})
    )
{%- endmacro %}

{% macro digamma(x) -%}
    {%- set z = '(' ~ x ~ ' + 8)' -%}
    (
        ln({{ z }}) - 0.5 / {{ z }}
        + {{ polynomial('power(' ~ z ~ ', -2)', [0, -1 / 12, 1 / 120, -1 / 252, 1 / 240]) }}
        {%- for k in range(8) %} - 1 / ({{ x }} + {{ k }}){% endfor %}
    )
{%- endmacro %}

{% macro trigamma(x) -%}
    {%- set z = '(' ~ x ~ ' + 8)' -%}
    (
        0.5 * power({{ z }}, -2)
        + {{ polynomial('power(' ~ z ~ ', -2)', [1, 1 / 6, -1 / 30, 1 / 42, -1 / 30]) }} / {{ z }}
        {%- for k in range(8) %} + power({{ x }} + {{ k }}, -2){% endfor %}
    )
{%- endmacro %}

{# The rows of a relation with `name`: the x whose trigamma is y, by three Newton steps from the root of
   1/x + 1/x^2. They follow 1 / trigamma, which is nearly straight. #}
{% macro with_inverse_trigamma(relation, y, name) -%}
    with step_0 as (
        select *, (1 + sqrt(1 + 4 * {{ y }})) / (2 * {{ y }}) as x_0 from {{ relation }}
    ){%- for step in [1, 2, 3] %}{%- set x = 'x_' ~ (step - 1) -%},

    step_{{ step }} as (
        select * exclude (here, there), {{ x }} * (1 + 1e-4 * (1 / {{ y }} - here) / (there - here)) as x_{{ step }}
        from (
            select *, 1 / {{ trigamma(x) }} as here, 1 / {{ trigamma('1.0001 * ' ~ x) }} as there
            from step_{{ step - 1 }}
        ) as slopes
    ){%- endfor %}

    select * exclude (x_0, x_1, x_2, x_3), x_3 as {{ name }} from step_3
{%- endmacro %}

{# The rows of a relation with `name`: the regularised incomplete beta function I_x(a, b), which is the
   tail of Student's t and of F. Its continued fraction (Abramowitz and Stegun, 26.5.8)
   is summed from the 200th term back, on the side where it converges. For tables only. #}
{% macro with_beta_tail(relation, x, a, b, name) -%}
    {%- set term -%}
        case
            when k % 2 = 0 then (k / 2) * (beta_b - k / 2)
            else -(beta_a + (k - 1) / 2) * (beta_a + beta_b + (k - 1) / 2)
        end * beta_x / ((beta_a + k - 1) * (beta_a + k))
    {%- endset -%}
    select
        * exclude (is_mirrored, beta_x, beta_a, beta_b, beta_tail),
        case when is_mirrored then 1 - beta_tail else beta_tail end as {{ name }}
    from (
        select
            *,
            case when beta_x <= 0 then 0 when beta_x < 1 then exp(
                beta_a * ln(beta_x) + beta_b * ln(1 - beta_x) + {{ log_gamma('beta_a + beta_b') }}
                - {{ log_gamma('beta_a') }} - {{ log_gamma('beta_b') }}
            ) / beta_a / {{ fold('generate_series(200, 1, -1)', '1e0', 'rest, k', '1 + ' ~ term ~ ' / rest') }}
            end as beta_tail
        from (
            select
                *,
                case when is_mirrored then 1 - ({{ x }}) else {{ x }} end as beta_x,
                cast(case when is_mirrored then {{ b }} else {{ a }} end as double) as beta_a,
                cast(case when is_mirrored then {{ a }} else {{ b }} end as double) as beta_b
            from (
                select *, {{ x }} > ({{ a }} + 1) / ({{ a }} + {{ b }} + 2) as is_mirrored
                from {{ relation }}
            ) as sided
        ) as mirrored
    ) as summed
{%- endmacro %}
