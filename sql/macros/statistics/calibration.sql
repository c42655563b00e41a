{# How far a point at x lies from the standards of a row of int_calibration_lines: the variance of
   the line there, over the variance of one standard. #}
{% macro leverage(x) -%}
    (1e0 / n_standards + coalesce(power({{ x }} - mean_x, 2) / spread_x, 0))
{%- endmacro %}

{# Half of the 90% prediction interval at x, in log10, from a row of int_calibration_lines. #}
{% macro prediction_margin(x) -%}
    margin * sqrt(1 + {{ leverage(x) }})
{%- endmacro %}

{# The ends of an interval as folds of its estimate. A stretch, in log10, moves the end on its side. #}
{% macro stretched_folds(fold, stretch) -%}
    {{ fold }} * power(10, greatest(-{{ stretch }}, 0)) as fold_below,
    {{ fold }} * power(10, greatest({{ stretch }}, 0)) as fold_above
{%- endmacro %}

{# 10^x, or NULL where a double could not hold it. #}
{% macro antilog(x) -%}
    case when abs({{ x }}) < 300 then power(10, {{ x }}) end
{%- endmacro %}

{# Unlike least(), this keeps a NULL. #}
{% macro at_most_one(x) -%}
    case when {{ x }} > 1 then 1 else {{ x }} end
{%- endmacro %}
