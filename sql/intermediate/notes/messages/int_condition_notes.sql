-- Values that may be mistyped, in the columns that part samples into studies and groups, or that a test
-- allows for. A sign, and a mark between digits, mean something: dox+ is not dox-, and 1.5 is not 15.
-- 1, 01 and 1.0 are one number.
with known as (
    select known.*
    from {{ ref('int_sample_values') }} as known
    where
        known.attribute in ('condition', 'study', 'batch')
        or known.attribute in (select asked.attribute from {{ ref('stg_comparisons') }} as asked)
        or known.attribute in (select terms.attribute from {{ ref('stg_adjustments') }} as terms)
),

spellings as (
    select distinct
        attribute,
        value,
        coalesce(
            cast({{ as_number('value') }} as varchar),
            regexp_replace(
                regexp_replace(replace(lower(value), ' ', ''), '([0-9])[-_.,:/]([0-9])', '\1~\2', 'g'),
                '\b-\b|[_.,:;/()]', '', 'g'
            )
        ) as letters
    from known
    where
        attribute <> 'condition' or value <> sample_id
        or value in (select sheet.condition from {{ ref('stg_samples') }} as sheet)
),

studies as (
    select samples.sample_id, named.value, count(named.value) over () as n_named
    from {{ ref('int_samples') }} as samples
    left join {{ ref('int_sample_attributes') }} as named
        on samples.sample_id = named.sample_id and named.attribute = 'study'
)

select
    'warning' as level,
    'samples' as subject,
    case when attribute = 'condition' then 'Conditions ' else 'The values of ' || attribute || ' ' end
    || {{ some_of("'''' || value || ''''", 5) }} || ' differ only in case, spacing or'
    || ' punctuation, and are kept apart. If they are one, spell them alike.' as message
from spellings
group by attribute, letters
having count(*) > 1
union all
select
    'warning' as level,
    'samples' as subject,
    'Sample ' || {{ some_of('sample_id', 5) }} || ': it has no study, unlike others,'
    || ' so it is in the study main and in none of their comparisons.' as message
from studies
where value is null and n_named > 0
having count(*) > 0
