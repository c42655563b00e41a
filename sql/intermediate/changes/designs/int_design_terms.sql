-- What each sample is in each comparison: a row for its group, and one for each term that is allowed for.
-- The reference channels are one more group, which bridges the plexes with its own noise counted.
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
        samples.is_reference,
        case when samples.is_reference then '' else coalesce(sides.side_name, grouped.value) end as level,
        case when comparisons.kind = 'slope' then {{ as_number('sides.side_name') }} else sides.weight end
            as number
    from comparisons
    inner join {{ ref('int_study_samples') }} as samples on comparisons.study = samples.study
    left join {{ ref('int_sample_values') }} as grouped
        on samples.sample_id = grouped.sample_id and comparisons.attribute = grouped.attribute
    left join sides on comparisons.comparison = sides.comparison and samples.sample_id = sides.sample_id
    where grouped.value is not null or samples.is_reference
)

select * from ({{ design_terms('members', ref('int_sample_values'), ['batch', 'plex']) }}) as terms
