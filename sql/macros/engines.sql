{# Expressions that each engine spells its own way. #}

{# A number that is the same for equal values and, but for a chance of 2^-64, differs otherwise. #}
{% macro fingerprint(values) -%}
    {{ 'xxhash64' if target.type == 'spark' else 'hash' }}({{ values }})
{%- endmacro %}

{# An aggregate: the mean of the n largest values, or of all if there are fewer. #}
{% macro mean_of_largest(value, n) -%}
    {%- if target.type == 'spark' -%}
        reduce(max_by({{ value }}, {{ value }}, {{ n }}), 0e0, (total, x) -> total + x)
        / least(count({{ value }}), {{ n }})
    {%- else -%}
        list_avg(max({{ value }}, {{ n }}))
    {%- endif -%}
{%- endmacro %}
