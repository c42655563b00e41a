{# The rows of a relation, then the name of each one's protein and the condition of its sample.
   A column that was added after those is put `last`. #}
{% macro with_labels(relation, has_proteins=true, last=none) -%}
    select
        {{ relation }}.*{{ ' exclude (' ~ last ~ ')' if last }},
        {%- if has_proteins %}
        names.name,
        {%- endif %}
        samples.condition{{ ', ' ~ relation ~ '.' ~ last if last }}
    from {{ relation }}
    {%- if has_proteins %}
    left join {{ ref('int_protein_names') }} as names on {{ relation }}.protein_id = names.protein_id
    {%- endif %}
    left join {{ ref('int_samples') }} as samples on {{ relation }}.sample_id = samples.sample_id
{%- endmacro %}
