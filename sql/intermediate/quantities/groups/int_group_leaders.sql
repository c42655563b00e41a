-- One leader for what files list in different ways, as P1;P2 in one sample and P2 in the next. A listed
-- protein joins a group that claims it, unless a sample lists both, and so tells them apart.
{{ config(materialized='table') }}

with claims as (
    select * from {{ ref('int_claimed_members') }}
),

leaders as (
    select study, protein_id, bool_and(is_listed) as is_listed, bool_or(is_confident) as is_confident
    from claims
    group by study, protein_id
),

pairs as (
    select distinct claims.study, claims.member_id, claims.protein_id, claims.is_listed
    from claims
    inner join leaders on claims.study = leaders.study and claims.member_id = leaders.protein_id
    where leaders.is_listed and claims.member_id <> claims.protein_id
),

listed as (
    select samples.study, counts.sample_key, counts.protein_id
    from {{ ref('int_protein_counts') }} as counts
    inner join {{ ref('int_study_samples') }} as samples on counts.sample_key = samples.sample_key
    where counts.is_assigned
),

apart as (
    select distinct pairs.study, pairs.member_id, pairs.protein_id
    from pairs
    inner join listed as one on pairs.study = one.study and pairs.member_id = one.protein_id
    inner join listed as other on one.sample_key = other.sample_key and pairs.protein_id = other.protein_id
),

-- Of two that claim each other, the first by id leads.
joins as (
    select pairs.study, pairs.member_id, min(pairs.protein_id) as leader_id
    from pairs
    left join apart
        on
            pairs.study = apart.study
            and pairs.member_id = apart.member_id
            and pairs.protein_id = apart.protein_id
    left join pairs as back
        on
            pairs.study = back.study
            and pairs.member_id = back.protein_id
            and pairs.protein_id = back.member_id
    where apart.study is null and (back.study is null or pairs.protein_id < pairs.member_id)
    group by pairs.study, pairs.member_id
)

select
    leaders.study,
    leaders.protein_id,
    coalesce(further.leader_id, joins.leader_id, leaders.protein_id) as leader_id,
    leaders.is_confident
from leaders
left join joins on leaders.study = joins.study and leaders.protein_id = joins.member_id
left join joins as further on joins.study = further.study and joins.leader_id = further.member_id
