{# The columns of int_design_terms that a solver takes; models/statistics/design.py explains them. #}
{% macro term_columns() -%}
    comparison, sample_number as sample, role, term, level, number
{%- endmacro %}

{# The terms of some samples, known by `key` and sample_number, in the comparisons that then still have
   all their groups. #}
{% macro terms_among(samples, key='study') -%}
    with kept as (
        select terms.*
        from {{ ref('int_design_terms') }} as terms
        inner join {{ samples }} as samples
            on terms.sample_number = samples.sample_number and terms.{{ key }} = samples.{{ key }}
    )

    select * from kept
    where comparison in (
        select comparison from kept
        where is_compared
        group by comparison
        having count(distinct level) >= max(n_levels)
    )
{%- endmacro %}

{# An attribute's value as a number, or NULL. #}
{% macro as_number(value) -%}
    case when abs(try_cast({{ value }} as double)) < 1e308 then try_cast({{ value }} as double) end
{%- endmacro %}

{# Whether a column of a sheet, by its name, says whom or what each sample was taken from. #}
{% macro names_subjects(attribute) -%}
    regexp_matches(
        regexp_replace({{ attribute }}, '[^a-z]', '', 'g'),
        '^(patient|subject|donor|individual|participant|person|animal|mouse|rat|pair|litter|block|bioreplicate)'
        || 's?(id|no|nr|number)?$'
    )
{%- endmacro %}
