-- The t-tests behind the classes. Each asks whether  x P + y M + z  is above 0, and has the variance
--   x^2 vP + y^2 vM + 2 x y rho sqrt(vP vM)
-- `ratio` is two-sided. s is the sign of M, and r that of P.
{{ config(materialized='table') }}

{%- set within = 'log2(1.5) / width' %}
{%- set tests = {
    'ratio': ('1', '-1', '0'),
    'under_half': ('-s', 's * b / 2', '0'),
    'over_half': ('s', '-s * b / 2', '0'),
    'over_twice': ('r / 2', '-r', '0'),
    'under_twice': ('-r / 2', 'r', '0'),
    'p_is_small': ('-r', '0', within),
    'm_is_small': ('0', '-s', within),
} %}

with genes as (
    select
        genes.*,
        slopes.b,
        slopes.rho,
        case when genes.m < 0 then -1e0 else 1e0 end as s,
        case when genes.p < 0 then -1e0 else 1e0 end as r
    from {{ ref('int_changes_of_both') }} as genes
    inner join {{ ref('int_usual_slopes') }} as slopes on genes.comparison = slopes.comparison
    where genes.variance_p > 0 and genes.variance_m > 0
),

asked as (
    select genes.*, tests.test
    from genes
    cross join (
        values
        {%- for name in tests %}
        ('{{ name }}'){{ ',' if not loop.last }}
        {%- endfor %}
    ) as tests (test)
),

weighted as (
    select
        {%- for weight in 'xyz' %}
        {%- set place = loop.index0 %}
        case test
            {%- for name, weights in tests.items() %}
            when '{{ name }}' then {{ weights[place] }}
            {%- endfor %}
        end as {{ weight }},
        {%- endfor %}
        *
    from asked
),

contrasts as (
    select
        study,
        comparison,
        protein_number,
        test,
        x * p + y * m + z as estimate,
        x * x * variance_p + y * y * variance_m + 2 * x * y * rho * sqrt(variance_p * variance_m) as variance,
        {{ pooled_df('x * x * variance_p', 'df_p', 'y * y * variance_m', 'df_m') }} as df
    from weighted
),

tested as (
    {{ with_f_test('contrasts', 'estimate * estimate / variance', '1', 'df', 'two_sided') }}
)

select
    study,
    comparison,
    protein_number,
    {%- for name in tests if name != 'ratio' %}
    max(case when test = '{{ name }}' then {{ upper_tail('estimate', 'two_sided') }} end) as {{ name }},
    {%- endfor %}
    max(case when test = 'ratio' then two_sided end) as ratio_p_value,
    max(case when test = 'ratio' then {{ margin_95('variance', 'df') }} end) as ratio_margin
from tested
group by study, comparison, protein_number
