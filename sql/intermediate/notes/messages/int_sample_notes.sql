-- What the user should know of samples and comparisons.
with totals as (
    select
        counts.sample_id,
        count(counts.labelling) > 0 as is_labelled,
        count(counts.spectral_count) as n_counted,
        count(counts.intensity) as n_measured,
        count(case
            when whole.protein_id is not null and whole.expected_peptides is null then counts.spectral_count
        end) as n_without_o_i
    from {{ ref('int_protein_counts') }} as counts
    left join {{ ref('int_protein_detectability') }} as whole on counts.protein_id = whole.protein_id
    where counts.is_confident and counts.is_present
    group by counts.sample_id
),

uncounted as (
    select *, max(n_counted) over () as most_counted from totals
    qualify n_counted = 0 and not is_labelled
),

sheet as (
    select
        plex_id as sample_id,
        not is_listed and entry_sample is null and condition is null as is_unlisted
    from {{ ref('int_run_sheet') }}
    where not has_channels and exists (select 1 from {{ ref('stg_samples') }})
),

notes as (
    select sample_id, 'no protein is confident; marts.ingest_ledger says why.' as note
    from {{ ref('int_samples') }}
    where sample_id not in (select totals.sample_id from totals)
    union all
    select sample_id, 'some proteins have no O_i, so their APEX is NULL.' as note
    from totals
    where n_without_o_i > 0
    union all
    select sample_id, 'not in the sample sheet, so a sample of its own.' as note
    from sheet
    where is_unlisted and sample_id not in (select listed.sample_id from {{ ref('stg_samples') }} as listed)
),

sides as (
    select
        comparisons.comparison,
        count(distinct case when totals.n_counted > 0 then sides.side end) as n_sides
    from {{ ref('stg_comparisons') }} as comparisons
    left join {{ ref('int_comparison_samples') }} as sides on comparisons.comparison = sides.asked
    left join totals on sides.sample_id = totals.sample_id
    where comparisons.kind = 'sides'
    group by comparisons.comparison
)

select
    'warning' as level,
    'samples' as subject,
    'Sample ' || {{ some_of('sample_id') }} || ': ' || note as message
from notes
group by note

union all

-- Intensities alone are sound data, unless other samples have spectra to compare with.
select
    case
        when min(n_measured) > 0 and max(most_counted) = 0 then 'info'
        else 'warning'
    end as level,
    'samples' as subject,
    'Sample ' || {{ some_of('sample_id') }}
    || ': no spectra are counted, so APEX, emPAI, NSAF and Z-scores are NULL.' as message
from uncounted
having count(*) > 0

union all

select
    'info' as level,
    'differential_expression' as subject,
    'Comparison ' || comparison || ' is not here: a side has no counted spectra. See protein_changes.'
        as message
from sides
where n_sides < 2
