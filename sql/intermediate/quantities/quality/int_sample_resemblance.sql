-- The samples that lie clearly nearer to another condition than to the rest of their own: at under half
-- the squared distance. Where two conditions hardly differ, many stray by chance. So no more than a fifth
-- of their samples may lie on the wrong side, or two of six. Nor does it tell where an outlier has drawn
-- the condition's mean away, or between neighbouring times or doses.
{{ config(materialized='table') }}

with distances as (
    select
        *,
        to_other < to_own / 2 and to_own > 1e-6 as is_nearer,
        count(*) over both_conditions as n_samples,
        sum(case when to_other < to_own then 1 else 0 end) over both_conditions as n_astray
    from {{ ref('int_condition_distances') }}
    window both_conditions as (
        partition by study, least(peer_group, other_group), greatest(peer_group, other_group)
    )
),

suspects as (
    select * from distances
    where is_nearer and n_astray <= least(n_samples / 3, greatest(n_samples / 5, 2))
    qualify row_number() over (
        partition by study, sample_number order by cast(to_other / to_own as float), condition
    ) = 1
),

spoiled as (
    select distinct agreement.study, agreement.peer_group
    from {{ ref('int_sample_agreement') }} as agreement
    left join suspects
        on agreement.study = suspects.study and agreement.sample_number = suspects.sample_number
    where agreement.is_far and suspects.study is null
)

select suspects.study, suspects.sample_number, suspects.condition as resembles
from suspects
left join spoiled on suspects.study = spoiled.study and suspects.peer_group = spoiled.peer_group
left join {{ ref('int_condition_steps') }} as own
    on suspects.study = own.study and suspects.peer_group = own.peer_group
left join {{ ref('int_condition_steps') }} as other
    on suspects.study = other.study and suspects.other_group = other.peer_group and own.series = other.series
where spoiled.study is null and abs(own.step - other.step) is distinct from 1
