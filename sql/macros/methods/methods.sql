{# The columns of int_abundance that estimate a molar amount, and so can be set against others. #}
{% macro methods() -%}
    {{ return(['apex', 'spectral_count', 'empai', 'nsaf', 'dnsaf', 'top3', 'ibaq', 'response_ibaq', 'tpa']) }}
{%- endmacro %}

{# A row for each row of a relation and each of these columns: keys, method, estimate. #}
{% macro by_method(relation, keys, columns) -%}
    select
        {{ keys }},
        methods.method,
        case methods.method
            {%- for column in columns %}
            when '{{ column }}' then {{ column }}
            {%- endfor %}
        end as estimate
    from {{ relation }}
    cross join (values ('{{ columns | join("'), ('") }}')) as methods (method)
{%- endmacro %}

{# Whether a protein of int_protein_counts enters its sample's totals. #}
{% macro is_in_totals() -%}
    is_present{{ ' and is_confident' if var('normalize_over') != 'all' }}
{%- endmacro %}
