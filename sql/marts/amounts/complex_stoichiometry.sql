-- Each subunit against the first that was quantified (Silva et al. 2006, Fig. 5).
with estimates as (
    select * from {{ ref('int_subunit_estimates') }}
),

measured as (
    select distinct sample_id, method, complex from estimates
),

listed as (
    select distinct complex, subunit, member_position, copies from {{ ref('int_subunits') }}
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
    from measured
    inner join listed on measured.complex = listed.complex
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
),

judged as (
    select
        *,
        {{ deviation_factor('ratio', 'expected_ratio') }} as deviation_factor
    from ratios
)

{{ with_labels('judged') }}
