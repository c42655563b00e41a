-- Warnings of designs that run, but perhaps not as they were meant.
with terms as (
    select * from {{ ref('int_quantified_terms') }}
),

compared as (
    select * from terms
    where is_compared
),

-- Columns such as `patient` that the design leaves out, with the samples of each subject in each group.
ignored as (
    select
        compared.comparison,
        known.attribute,
        count(*) as n_samples,
        count(*) over (partition by compared.comparison, known.attribute, known.value) as n_groups
    from compared
    inner join {{ ref('int_sample_values') }} as known on compared.sample_id = known.sample_id
    left join terms
        on
            compared.comparison = terms.comparison and compared.sample_id = terms.sample_id
            and (known.attribute = terms.term or terms.role = 'subject')
    where terms.term is null and {{ names_subjects('known.attribute') }}
    group by
        compared.comparison,
        known.attribute,
        known.value,
        case when compared.role <> 'slope' then compared.level end
),

factors as (
    select
        terms.comparison,
        terms.term,
        count(*) as n_samples,
        count(distinct terms.level) as n_levels,
        count({{ as_number('terms.level') }}) as n_numbers,
        count(*) filter (where terms.level = '') as n_lacking
    from terms
    inner join compared on terms.comparison = compared.comparison and terms.sample_id = compared.sample_id
    where terms.role = 'factor'
    group by terms.comparison, terms.term
),

numbers as (
    select comparison, attribute from {{ ref('stg_adjustments') }}
    where role = 'covariate'
    union all
    select asked.comparison, asked.attribute from {{ ref('stg_comparisons') }} as asked
    where asked.kind = 'slope'
),

left_out as (
    select asked.comparison, numbers.attribute, known.value, samples.sample_id
    from (select distinct study, comparison, asked, kind from {{ ref('int_comparison_samples') }}) as asked
    inner join numbers on asked.asked = numbers.comparison
    inner join {{ ref('int_study_samples') }} as samples on asked.study = samples.study
    left join {{ ref('int_comparison_samples') }} as sides
        on asked.comparison = sides.comparison and samples.sample_id = sides.sample_id
    left join {{ ref('int_sample_values') }} as known
        on samples.sample_id = known.sample_id and numbers.attribute = known.attribute
    where (sides.side is not null or asked.kind = 'slope') and {{ as_number('known.value') }} is null
),

notes as (
    select
        comparison,
        case when max(n_samples) > 1 then 'warning' else 'info' end as level,
        case
            when max(n_samples) > 1
                then
                    'several samples of one group have the same ' || attribute
                    || ', and are counted as independent, which can give false calls.'
            else 'its samples are paired by ' || attribute || ', and the test does not use that.'
        end || ' Add subject = "' || attribute || '".' as note
    from ignored
    group by comparison, attribute
    having max(n_samples) > 1 or max(n_groups) > 1
    union all
    select
        factors.comparison,
        'warning' as level,
        'adjust_for takes each value of '
        || factors.term
        || ' for a category, which leaves few samples to carry'
        || ' the change. For a numeric covariate, use covariates = ["' || factors.term || '"].' as note
    from factors
    inner join {{ ref('int_designs') }} as designs on factors.comparison = designs.comparison
    where
        factors.n_numbers + factors.n_lacking = factors.n_samples
        and factors.n_levels > 2
        and factors.term not in ('batch', 'plex')
        and not {{ names_subjects('factors.term') }}
        and (coalesce(designs.effective_samples, 0) < 0.6 * factors.n_samples or designs.residual_df = 0)
    union all
    select
        comparison,
        'warning' as level,
        'the samples that have no ' || term || ' are taken to share one.' as note
    from factors
    where n_lacking > 0 and n_levels > 1
    union all
    select
        comparison,
        'warning' as level,
        'it leaves out ' || {{ some_of('sample_id') }} || ', whose ' || attribute || ' is no number'
        || coalesce(', such as "' || min(value) || '".', '.') as note
    from left_out
    group by comparison, attribute
)

select level, 'protein_changes' as subject, 'Comparison ' || comparison || ': ' || note as message
from notes
