-- What each sample is in each comparison: a row for its group, and one for each term that is allowed for.
-- The batch always is, unless it is what is compared. Samples that lack a factor's level share one, and a
-- sample without a subject is its own. One that lacks a number that the design needs is left out.
{{ config(materialized='table') }}

with sides as (
    select * from {{ ref('int_comparison_samples') }}
    where
        not has_overlap
        and asked not in (
            select adjustments.comparison from {{ ref('stg_adjustments') }} as adjustments
            where adjustments.attribute not in (
                select known.attribute from {{ ref('int_sample_values') }} as known
            )
        )
),

comparisons as (
    select distinct study, comparison, asked, kind, attribute, n_levels from sides
),

members as (
    select
        comparisons.*,
        samples.sample_id,
        samples.sample_number,
        sides.side,
        coalesce(sides.side_name, grouped.value) as level,
        case when comparisons.kind = 'slope' then {{ as_number('sides.side_name') }} else sides.weight end
            as number
    from comparisons
    inner join {{ ref('int_study_samples') }} as samples on comparisons.study = samples.study
    inner join {{ ref('int_sample_values') }} as grouped
        on samples.sample_id = grouped.sample_id and comparisons.attribute = grouped.attribute
    left join sides on comparisons.comparison = sides.comparison and samples.sample_id = sides.sample_id
),

adjustments as (
    select comparison, attribute, role from {{ ref('stg_adjustments') }}
    union all
    select asked.comparison, 'batch' as attribute, 'factor' as role
    from {{ ref('stg_comparisons') }} as asked
    left join {{ ref('stg_adjustments') }} as named
        on asked.comparison = named.comparison and named.attribute = 'batch'
    where asked.attribute <> 'batch' and named.role is null
),

terms as (
    select
        comparison,
        sample_number,
        case when side is null then 'other' when kind = 'sides' then 'contrast' else kind end as role,
        attribute as term,
        level,
        number
    from members
    union all
    select
        members.comparison,
        members.sample_number,
        adjustments.role,
        adjustments.attribute as term,
        coalesce(known.value, case when adjustments.role = 'subject' then ' ' || members.sample_id end, '')
            as level,
        case when adjustments.role = 'covariate' then {{ as_number('known.value') }} end as number
    from members
    inner join adjustments on members.asked = adjustments.comparison
    left join {{ ref('int_sample_values') }} as known
        on members.sample_id = known.sample_id and adjustments.attribute = known.attribute
)

select
    members.study,
    members.sample_id,
    members.side,
    members.n_levels,
    terms.*,
    terms.role in ('contrast', 'among', 'slope') as is_compared
from terms
inner join members on terms.comparison = members.comparison and terms.sample_number = members.sample_number
qualify not bool_or(terms.role in ('slope', 'covariate') and terms.number is null) over (
    partition by terms.comparison, terms.sample_number
)
