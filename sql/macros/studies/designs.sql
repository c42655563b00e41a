{# The columns of int_design_terms that a solver takes; models/statistics/design.py explains them. #}
{% macro term_columns() -%}
    comparison, sample_number as sample, role, term, level, number
{%- endmacro %}

{# A row for each of the `members`' groups, and one for each term that their comparison allows for. `values`
   has their attributes. The `batches` that any has are always allowed for, unless they are what is compared.
   Samples that lack a factor's level share one, and a sample without a subject is its own. One that lacks a
   number that the design needs is left out. Reference channels are all alike in what they lack. #}
{% macro design_terms(members, values, batches) -%}
    with adjustments as (
        select comparison, attribute, role from {{ ref('stg_adjustments') }}
        union all
        select asked.comparison, batches.attribute, 'factor' as role
        from {{ ref('stg_comparisons') }} as asked
        cross join (
            select distinct attribute from {{ values }} where attribute in ('{{ batches | join("', '") }}')
        ) as batches
        left join {{ ref('stg_adjustments') }} as named
            on asked.comparison = named.comparison and batches.attribute = named.attribute
        where asked.attribute <> batches.attribute and named.role is null
    ),

    roles as (
        select
            comparison,
            sample_number,
            case when side is null then 'other' when kind = 'sides' then 'contrast' else kind end as role,
            attribute as term,
            level,
            number
        from {{ members }} as members
        union all
        select
            members.comparison,
            members.sample_number,
            adjustments.role,
            adjustments.attribute as term,
            coalesce(
                known.value,
                case when adjustments.role = 'subject' and not members.is_reference then ' ' || members.sample_id end,
                ''
            ) as level,
            case
                when adjustments.role = 'covariate'
                    then coalesce({{ as_number('known.value') }}, case when members.is_reference then 0 end)
            end as number
        from {{ members }} as members
        inner join adjustments on members.asked = adjustments.comparison
        left join {{ values }} as known
            on members.sample_id = known.sample_id and adjustments.attribute = known.attribute
    )

    select
        members.study,
        members.sample_id,
        members.side,
        members.n_levels,
        roles.*,
        roles.role in ('contrast', 'among', 'slope') as is_compared
    from roles
    inner join {{ members }} as members
        on roles.comparison = members.comparison and roles.sample_number = members.sample_number
    qualify not bool_or(roles.role in ('slope', 'covariate') and roles.number is null) over (
        partition by roles.comparison, roles.sample_number
    )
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

{# An attribute's value as a number, or NULL. A comma is a decimal mark, unless it may part thousands. #}
{% macro as_number(value) -%}
    {%- set number -%}
        try_cast(case
            when regexp_matches({{ value }}, '^-?[1-9][0-9]{0,2},[0-9]{3}$') then null
            else replace({{ value }}, ',', '.')
        end as double)
    {%- endset -%}
    case when abs({{ number }}) < 1e308 then {{ number }} end
{%- endmacro %}

{# Whether a column of a sheet, by its name, says whom or what each sample was taken from. #}
{% macro names_subjects(attribute) -%}
    regexp_matches(
        regexp_replace({{ attribute }}, '[^a-z]', '', 'g'),
        '^(patient|subject|donor|individual|participant|person|animal|mouse|rat|pair|litter|block|bioreplicate)'
        || 's?(id|no|nr|number)?$'
    )
{%- endmacro %}
