{# For dbt: a model's schema is its top folder, as in percell's own runner. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or node.original_file_path.replace('\\', '/').split('/')[0] }}
{%- endmacro %}
