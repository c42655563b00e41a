{# Response iBAQ:  intensity / (mean response x measured peptides^0.4 x O_i^0.6)
   Dividing by the peptides measured would forget those too weak to be seen, and dividing by O_i those
   missed by chance. The exponents were fixed on part of the panel in docs/accuracy.md. #}
{% macro response_ibaq_columns() -%}
    {%- set peptides = 'power(measured_peptides, 0.4) * power(expected_peptides, 0.6)' -%}
    {{ peptides }} as effective_peptides,
    {{ divide('case when intensity_kind is null then intensity end', 'mean_response * ' ~ peptides) }}
        as response_ibaq
{%- endmacro %}
