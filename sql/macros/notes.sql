{# Aggregates for messages. #}

{# The first of some names, and how many more there are. #}
{% macro some_of(name) -%}
    min({{ name }}) || case
        when count(distinct {{ name }}) > 1
            then ' and ' || cast(count(distinct {{ name }}) - 1 as varchar) || ' more'
        else ''
    end
{%- endmacro %}

{% macro percent(fraction) -%}
    cast(cast(floor(100 * {{ fraction }}) as integer) as varchar) || '%'
{%- endmacro %}
