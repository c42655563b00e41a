{# The rows that a numerical routine of models/solvers.py gives for each value of `keys`. For tables only.
   `inputs` lists its tables in order, each as (relation, columns); a column may be 'value as name'.
   It is called wherever the first has rows. #}
{% macro solved(solver, keys, inputs, has_own_keys=false) -%}
    select {{ keys ~ ',' if not has_own_keys }} result.*
    from (
        select
            {{ keys }},
            unnest({{ solver }}({% for _ in inputs %}rows_{{ loop.index }}{{ ', ' if not loop.last }}{% endfor %}))
                as result
        {%- for relation, columns in inputs %}
        {{ 'from' if loop.first else 'left join' }} (
            select {{ keys }}, list(struct_pack(
                {%- for column in columns.split(', ') -%}
                    {%- set parts = column.split(' as ') -%}
                    {{ parts[-1] }} := {{ parts[0] }}{{ ', ' if not loop.last }}
                {%- endfor -%}
            )) as rows_{{ loop.index }}
            from {{ relation }}
            group by {{ keys }}
        ) as input_{{ loop.index }}{{ ' using (' ~ keys ~ ')' if not loop.first }}
        {%- endfor %}
    ) as results
{%- endmacro %}
