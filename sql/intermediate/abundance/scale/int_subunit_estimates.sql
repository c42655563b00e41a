-- Each method's estimate of each subunit. It may lie in a group that another protein leads, and a
-- gene may name several groups.
with subunits as (
    select * from {{ ref('int_subunits') }}
),

group_members as (
    select
        sample_id,
        protein_id as leader_id,
        unnest(string_split(concat_ws(';', protein_id, members), ';')) as protein_id
    from {{ ref('int_protein_counts') }}
),

subunit_groups as (
    select distinct group_members.sample_id, subunits.complex, subunits.subunit, group_members.leader_id
    from subunits
    inner join group_members on subunits.protein_id = group_members.protein_id
)

select
    estimates.sample_id,
    estimates.method,
    subunit_groups.complex,
    subunit_groups.subunit,
    min(estimates.protein_id) as protein_id,
    sum(estimates.estimate) as estimate
from subunit_groups
inner join {{ ref('int_estimates') }} as estimates
    on subunit_groups.sample_id = estimates.sample_id and subunit_groups.leader_id = estimates.protein_id
group by estimates.sample_id, estimates.method, subunit_groups.complex, subunit_groups.subunit
