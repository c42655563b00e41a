{# What follows the last slash of a name, and what comes up to it. #}
{% macro last_part(name) -%}
    regexp_replace({{ name }}, '^.*/', '')
{%- endmacro %}

{% macro folders_of(name) -%}
    regexp_replace({{ name }}, '[^/]+$', '')
{%- endmacro %}

{# A run's name without what tools add to it. FragPipe adds interact-, _uncalibrated, _calibrated and
   _diatracer; MetaMorpheus -calib and -averaged; MaxQuant's headers Intensity; R dots, and an X. #}
{% macro bare_run_name(name) -%}
    regexp_replace(
        regexp_replace(
            regexp_replace(
                regexp_replace(lower({{ last_part(name) }}), '[-. ]', '_', 'g'),
                '^(?:interact|(?:lfq_)?intensity)_', ''
            ),
            '(?:_(?:uncalibrated|calibrated|diatracer|calib|averaged|centroided))+$', ''
        ),
        '^x([0-9])', '\1'
    )
{%- endmacro %}
