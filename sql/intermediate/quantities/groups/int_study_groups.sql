-- The confident target groups of each study. A protein is a member of one group at most.
{{ config(materialized='table') }}

with claims as (
    select leaders.study, leaders.leader_id, leaders.is_confident, claims.member_id
    from {{ ref('int_group_leaders') }} as leaders
    inner join {{ ref('int_claimed_members') }} as claims
        on leaders.study = claims.study and leaders.protein_id = claims.protein_id
    union all
    select leaders.study, leaders.leader_id, leaders.is_confident, leaders.leader_id as member_id
    from {{ ref('int_group_leaders') }} as leaders
),

homes as (
    select
        study,
        member_id,
        case when bool_or(leader_id = member_id) then member_id else min(leader_id) end as protein_id,
        bool_or(is_confident) as is_confident
    from claims
    group by study, member_id
),

members as (
    select
        homes.study,
        homes.protein_id,
        array_to_string(list_sort(list(homes.member_id)), ';') as members
    from homes
    where {{ is_target('homes.protein_id') }}
    group by homes.study, homes.protein_id
    having bool_or(homes.is_confident)
)

select
    *,
    cast(row_number() over (partition by study order by protein_id) as integer) as protein_number
from members
