-- Why a comparison has no rows or no p-values in protein_changes.
with comparisons as (
    select comparison, asked, attribute, bool_or(has_overlap) as has_overlap
    from {{ ref('int_comparison_samples') }}
    group by comparison, asked, attribute
),

sizes as (
    select comparison, count(*) as n_samples, count(distinct level) as n_groups
    from {{ ref('int_quantified_terms') }}
    where is_compared
    group by comparison
),

-- A factor is nested in the groups if each has levels of its own, as its own patients.
factors as (
    select
        terms.comparison, terms.term, terms.role, count(distinct terms.level) as n_levels,
        count(distinct terms.level || chr(10) || grouped.level) as n_pairs
    from {{ ref('int_quantified_terms') }} as terms
    inner join {{ ref('int_quantified_terms') }} as grouped
        on terms.comparison = grouped.comparison and terms.sample_number = grouped.sample_number
    where grouped.is_compared and not terms.is_compared
    group by terms.comparison, terms.term, terms.role
),

varying as (
    select comparison, array_to_string(list_sort(list(term)), ' and ') as terms
    from factors
    where n_levels > 1
    group by comparison
),

unknown as (
    select distinct comparison from {{ ref('stg_adjustments') }}
    where attribute not in (select known.attribute from {{ ref('int_sample_values') }} as known)
),

notes as (
    select
        comparisons.comparison,
        case
            when comparisons.has_overlap then ' has a sample on both sides, so it is not in protein_changes.'
            when
                unknown.comparison is not null
                then ' is not in protein_changes: no sample has what it adjusts for.'
            when designs.comparison is null
                then
                    ' is not in protein_changes: one of its groups has no usable sample.'
            when designs.confounded_with is not null
                then
                    ' cannot be estimated, and has no p-values: ' || comparisons.attribute
                    || ' is confounded with ' || designs.confounded_with || '. ' || case
                        when designs.confounded_with = 'batch'
                            then 'No batch, or chain of batches, holds all the groups that it compares.'
                        when designs.confounded_with = 'plex'
                            then 'Its plexes share neither a condition nor a reference.'
                        when
                            factors.role = 'factor'
                            and factors.n_pairs = factors.n_levels
                            and factors.n_levels > sizes.n_groups
                            then
                                'As ' || factors.term || ' is nested in ' || comparisons.attribute
                                || ', use subject = "' || factors.term || '" in place of adjust_for.'
                        else 'Take it out of adjust_for or covariates.'
                    end
            when designs.residual_df = 0 and sizes.n_samples = sizes.n_groups
                then ' has one sample a side, so it has fold changes, and no p-values.'
            when designs.residual_df = 0
                then ' has no p-values: adjusting for ' || varying.terms || ' leaves no degrees of freedom.'
        end as note
    from comparisons
    left join unknown on comparisons.asked = unknown.comparison
    left join {{ ref('int_designs') }} as designs on comparisons.comparison = designs.comparison
    left join sizes on comparisons.comparison = sizes.comparison
    left join varying on comparisons.comparison = varying.comparison
    left join factors on designs.comparison = factors.comparison and designs.confounded_with = factors.term
    union all
    select
        asked as comparison,
        ' is made in each of several studies, whose names are added to its own. Its key `study` picks one.'
            as note
    from comparisons
    group by asked
    having count(*) > 1
    union all
    select
        asked.comparison, ' has no results: no study has samples of all the groups that it compares.' as note
    from {{ ref('stg_comparisons') }} as asked
    where asked.comparison not in (select comparisons.asked from comparisons)
)

select 'warning' as level, 'protein_changes' as subject, 'Comparison ' || comparison || note as message
from notes
where note is not null
