-- Scalings that may hide what the samples really differ by, and names in scale_by that match nothing.
with factors as (
    select
        scales.*,
        samples.condition,
        scales.log_factor - median(scales.log_factor) over (partition by scales.study) as from_usual
    from {{ ref('int_sample_scales') }} as scales
    inner join {{ ref('int_samples') }} as samples on scales.sample_id = samples.sample_id
    where scales.scale_by in ('steady', 'total')
),

conditions as (
    select study, condition, avg(log_factor) as log_factor, count(*) as n_samples
    from factors
    group by study, condition
),

apart as (
    select
        study,
        'The condition ' || min_by(condition, log_factor) || ' has '
        || cast(cast(round(power(2, max(log_factor) - min(log_factor))) as bigint) as varchar)
        || ' times less signal than ' || max_by(condition, log_factor) as finding
    from conditions
    group by study
    having max(log_factor) - min(log_factor) > case when max(n_samples) > 1 then 2 else 3 end
),

findings as (
    select * from apart
    union all
    select
        study,
        'Sample ' || {{ names_of('sample_id') }}
        || ' has over 8 times more or less signal than is usual' as finding
    from factors
    where abs(from_usual) > 3 and study not in (select apart.study from apart)
    group by study
),

notes as (
    select
        finding || ', and scaling takes that out. If it is real, as with blanks or the controls of a'
        || ' pull-down, set scale_by = "none" or name steady proteins. A table such as scale_by = { "'
        || study || '" = "none" } does so for one study.' as message
    from findings
    union all
    select distinct 'scale_by names ' || listed.id || ', which is no known protein or gene.' as message
    from {{ ref('stg_scaling_proteins') }} as listed
    where listed.id not in (select matches.id from {{ ref('int_id_matches') }} as matches)
    union all
    select 'scale_by names the study ' || listed.study || ', which no sample is in.' as message
    from {{ ref('stg_scalings') }} as listed
    where listed.study not in (select samples.study from {{ ref('int_study_samples') }} as samples)
)

select 'warning' as level, 'protein_quantities' as subject, message from notes
