-- What a study's false discovery rate took out, and scalings that may hide what its samples differ by.
with dropped as (
    select doubted.study, count(distinct doubted.protein_id) as n_proteins
    from {{ ref('int_doubted_proteins') }} as doubted
    left join {{ ref('int_group_members') }} as members
        on doubted.study = members.study and doubted.protein_id = members.member_id
    where doubted.is_by_study and members.member_id is null
    group by doubted.study
),

judged as (
    select distinct sample_id from {{ ref('int_protein_counts') }}
    where protein_q_value is not null
),

unjudged as (
    select samples.study
    from {{ ref('int_study_samples') }} as samples
    left join judged on samples.sample_id = judged.sample_id
    group by samples.study
    having count(*) > 1 and count(judged.sample_id) < count(*)
),

factors as (
    select
        scales.*,
        samples.condition,
        sample_keys.labelling,
        scales.log_factor - median(scales.log_factor) over (partition by scales.study) as from_usual
    from {{ ref('int_sample_scales') }} as scales
    inner join {{ ref('int_samples') }} as samples on scales.sample_id = samples.sample_id
    inner join {{ ref('int_sample_keys') }} as sample_keys on scales.sample_id = sample_keys.sample_id
    where scales.scale_by in ('steady', 'total')
),

conditions as (
    select
        study,
        condition,
        avg(log_factor) as log_factor,
        -- In doublings. Light and heavy cells are mixed one to one, so they differ less.
        case when count(*) = 1 then 3 when max(labelling) = 'precursors' then 1 else 2 end as most_apart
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
    having max(log_factor) - min(log_factor) > min(most_apart)
),

findings as (
    select * from apart
    union all
    select
        study,
        'Sample ' || {{ some_of('sample_id', 5) }}
        || ' has over 8 times more or less signal than is usual' as finding
    from factors
    where abs(from_usual) > 3 and study not in (select apart.study from apart)
    group by study
),

notes as (
    select
        finding || ', and normalisation removes that. If it is real, as with blanks or the controls of a'
        || ' pull-down, set scale_by = "none" or list unchanged proteins. A table such as scale_by = { "'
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
union all
select
    'info' as level,
    'protein_quantities' as subject,
    'The study '
    || study
    || ' leaves out '
    || cast(n_proteins as varchar)
    || ' of the proteins that single samples'
    || ' find: over all its samples, their q-value is above max_protein_q_value.' as message
from dropped
union all
select
    'info' as level,
    'protein_quantities' as subject,
    'The protein list of the study ' || study || ' has no false discovery rate of its own, as there are no'
    || ' scored decoys or protein q-values. Unless its runs were searched together, false proteins add up'
    || ' over them.'
        as message
from unjudged
