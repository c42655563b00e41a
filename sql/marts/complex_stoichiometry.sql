-- Each subunit against the first that was quantified (Silva et al. 2006, Fig. 5).
-- A subunit may lie in a group that another protein leads, and a gene may name several groups.
{{ config(tags='per_sample') }}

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
),

estimates as (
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
),

ratios as (
    select
        measured.sample_id,
        measured.method,
        measured.complex,
        listed.subunit,
        estimates.protein_id,
        first_value(listed.subunit) over quantified_first as reference_subunit,
        estimates.estimate / first_value(estimates.estimate) over quantified_first as ratio,
        listed.copies / first_value(listed.copies) over quantified_first as expected_ratio
    from (select distinct sample_id, method, complex from estimates) as measured
    inner join (select distinct complex, subunit, member_position, copies from subunits) as listed
        on measured.complex = listed.complex
    left join estimates
        on
            measured.sample_id = estimates.sample_id
            and measured.method = estimates.method
            and measured.complex = estimates.complex
            and listed.subunit = estimates.subunit
    window quantified_first as (
        partition by measured.sample_id, measured.method, measured.complex
        order by estimates.estimate is null, listed.member_position
    )
)

select
    *,
    {{ deviation_factor('ratio', 'expected_ratio') }} as deviation_factor
from ratios
