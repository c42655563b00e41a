{# Whether the row's sample is in a cached list. Where the step's other conditions imply it, this is for the
   planner: in a batch that has no such sample, it drops the step, and keeps no rows for it to read. #}
{% macro is_among(samples) -%}
    sample_id in (select listed.sample_id from {{ ref(samples) }} as listed)
{%- endmacro %}
