-- What the false discovery rate of a study's protein list took out, or that it has none.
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
)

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
    'The protein list of the study ' || study || ' has no false discovery rate of its own, for want of scored'
    || ' decoys or protein q-values. Unless its runs were searched together, false proteins add up over them.'
        as message
from unjudged
