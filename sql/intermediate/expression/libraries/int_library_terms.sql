-- int_design_terms for the RNA libraries, in each comparison that gives one estimate and whose groups and
-- terms they have too. Of several series, the one with the most compared libraries serves, and counts
-- before others. `sample_id` is the library's name, and `protein_sample` the sample of the same culture.
{{ config(materialized='table') }}

with sides as (
    select distinct study, comparison, asked, kind, attribute, n_levels, side_name, side, weight
    from {{ ref('int_comparison_samples') }}
    where
        kind <> 'among'
        and comparison in (select designs.comparison from {{ ref('int_designs') }} as designs)
),

comparisons as (
    select distinct study, comparison, asked, kind, attribute, n_levels from sides
),

libraries as (
    select
        series,
        library_number,
        series || chr(10) || library as sample_id,
        attribute,
        min(value) as value,
        min(sample_id) as protein_sample,
        bool_or(is_counted) as is_counted,
        min(source) as source
    from {{ ref('int_libraries') }}
    where value is not null
    group by series, library_number, library, attribute
),

candidates as (
    select
        comparisons.*,
        grouped.series,
        grouped.is_counted,
        grouped.source,
        grouped.sample_id,
        grouped.protein_sample,
        grouped.library_number as sample_number,
        case when comparisons.kind = 'slope' then 'a' else sides.side end as side,
        coalesce(sides.side_name, grouped.value) as level,
        case when comparisons.kind = 'slope' then {{ as_number('grouped.value') }} else sides.weight end
            as number
    from comparisons
    inner join libraries as grouped on comparisons.attribute = grouped.attribute
    left join libraries as studies on grouped.sample_id = studies.sample_id and studies.attribute = 'study'
    left join sides
        on
            comparisons.comparison = sides.comparison
            and (grouped.value = sides.side_name or grouped.protein_sample = sides.side_name)
    where coalesce(studies.value, comparisons.study) = comparisons.study
),

lacking as (
    select distinct candidates.comparison, candidates.series
    from candidates
    inner join {{ ref('stg_adjustments') }} as adjustments on candidates.asked = adjustments.comparison
    left join libraries
        on candidates.sample_id = libraries.sample_id and adjustments.attribute = libraries.attribute
    where candidates.side is not null and adjustments.attribute <> 'batch'
    group by candidates.comparison, candidates.series, adjustments.attribute
    having count(libraries.value) = 0
),

chosen as (
    select candidates.comparison, candidates.series
    from candidates
    left join lacking on candidates.comparison = lacking.comparison and candidates.series = lacking.series
    where candidates.side is not null and lacking.series is null
    group by candidates.comparison, candidates.series
    having count(distinct candidates.level) >= max(candidates.n_levels)
    qualify row_number() over (
        partition by candidates.comparison
        order by count(*) desc, bool_or(candidates.is_counted) desc, min(candidates.source) asc
    ) = 1
),

members as (
    select candidates.*, false as is_reference
    from candidates
    inner join chosen on candidates.comparison = chosen.comparison and candidates.series = chosen.series
),

terms as (
    {{ design_terms('members', 'libraries', ['batch']) }}
)

select terms.*, members.series, members.protein_sample
from terms
inner join members on terms.comparison = members.comparison and terms.sample_number = members.sample_number
