{# The 95th percentile of Student's t, for a two-sided 90% interval; NULL without a degree of
   freedom. From 2 degrees up it is a polynomial in 1 / df, good to a relative 1e-7. #}
{% macro t_95(df) -%}
    {%- set terms = [
        1.6448537619, 1.5237549894, 1.4205413977, 0.9800651415,
        0.4418105244, 0.2173638819, 0.0771126824
    ] -%}
    case
        when {{ df }} = 1 then 6.313751514675
        when {{ df }} >= 2 then {{ polynomial('(1e0 / (' ~ df ~ '))', terms) }}
    end
{%- endmacro %}
