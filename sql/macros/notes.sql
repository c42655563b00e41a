{# Every note is a row of (level, subject, message). A warning is printed after each job. #}

{# Notes on a relation of one row. Each rule is (level, subjects, condition, message): its condition is SQL,
   or else a true or false of the settings. #}
{% macro notes_where(relation, rules) -%}
    {%- set rules = rules | selectattr(2) | list -%}
    select notes.level, notes.subject, notes.message
    from (
        values
        {%- for level, subjects, _, message in rules %}
        {%- set rule = loop.index %}
        {%- for subject in subjects.split() %}
        {{ ', ' if rule > 1 or not loop.first }}({{ rule }}, '{{ level }}', '{{ subject }}',
            '{{ message | replace("'", "''") }}')
        {%- endfor %}
        {%- endfor %}
    ) as notes (rule, level, subject, message)
    cross join {{ relation }}
    where
        case notes.rule
            {%- for rule in rules %}
            when {{ loop.index }} then {{ rule[2] }}
            {%- endfor %}
        end
{%- endmacro %}

{# An aggregate: the first of some distinct names, and how many more there are. #}
{% macro some_of(name, most=1) -%}
    array_to_string(list_slice(list_sort(list(distinct {{ name }})), 1, {{ most }}), ', ')
    || {{ and_more('count(distinct ' ~ name ~ ') - ' ~ most) }}
{%- endmacro %}

{% macro and_more(n) -%}
    case when {{ n }} > 0 then ' and ' || cast({{ n }} as varchar) || ' more' else '' end
{%- endmacro %}

{% macro percent(fraction) -%}
    cast(cast(floor(100 * {{ fraction }}) as integer) as varchar) || '%'
{%- endmacro %}
