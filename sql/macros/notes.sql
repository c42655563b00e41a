{# A row of marts.notes, if a relation of one row meets a condition. #}
{% macro note(relation, condition, level, subject, message) -%}
    select
        '{{ level }}' as level,
        '{{ subject }}' as subject,
        '{{ message | replace("'", "''") }}' as message
    from {{ relation }}
    where {{ condition }}
{%- endmacro %}

{# An aggregate: the first of some names, and how many more there are. #}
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
