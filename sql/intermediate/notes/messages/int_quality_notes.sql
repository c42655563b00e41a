-- The samples to look at before trusting a study. None is dropped.
with samples as (
    select
        peers.*,
        studies.basis,
        studies.centre,
        peers.sample_id in (select signals.sample_id from {{ ref('int_sample_signals') }} as signals)
            as has_signals,
        scales.is_scaled,
        agreement.is_far,
        agreement.is_sparse,
        resemblance.resembles
    from {{ ref('int_sample_peers') }} as peers
    inner join {{ ref('int_study_samples') }} as studies on peers.sample_id = studies.sample_id
    left join {{ ref('int_sample_scales') }} as scales on peers.sample_id = scales.sample_id
    left join {{ ref('int_sample_agreement') }} as agreement
        on peers.study = agreement.study and peers.sample_number = agreement.sample_number
    left join {{ ref('int_sample_resemblance') }} as resemblance
        on peers.study = resemblance.study and peers.sample_number = resemblance.sample_number
),

loadings as (
    select
        terms.comparison,
        terms.level as side,
        avg(scales.log_factor) as log_factor,
        avg(depths.missing_share) as missing
    from {{ ref('int_quantified_terms') }} as terms
    inner join {{ ref('int_sample_scales') }} as scales
        on terms.study = scales.study and terms.sample_number = scales.sample_number
    inner join {{ ref('int_sample_depths') }} as depths
        on terms.study = depths.study and terms.sample_number = depths.sample_number
    where terms.is_compared and scales.basis = 'proteins' and terms.role <> 'slope'
    group by terms.comparison, terms.level
),

lacking as (
    select
        sample_id,
        case
            when centre is null and has_signals
                then
                    'no quantities, as the study ' || study || ' rests on '
                    || replace(replace(basis, 'ions', 'ion intensities'), 'proteins', 'protein intensities')
                    || '. Name another `study` for it in the sample sheet.'
            when not is_scaled then 'not normalised, as none of the proteins of scale_by was found in it.'
        end as note
    from samples
)

select
    'warning' as level,
    'sample_quality' as subject,
    'Sample ' || sample_id || ' resembles the condition ' || resembles || ' more than its own, ' || condition
    || '. Check its label. It stays in the results.' as message
from samples
where resembles is not null

union all

select
    'warning' as level,
    'sample_quality' as subject,
    case
        when count(*) = 1 then 'Sample ' || min(sample_id) || ' is an outlier: it '
        else 'Samples ' || {{ some_of('sample_id', 10) }} || ' are outliers: each '
    end || case
        when is_sparse then 'has under half the proteins of comparable samples.'
        else 'is over twice as far from comparable samples as is usual.'
    end || ' Outliers stay in the results.' as message
from samples
where resembles is null and (is_far or is_sparse)
group by is_sparse

union all

select
    'warning' as level,
    'protein_quantities' as subject,
    'Sample ' || {{ some_of('sample_id') }} || ': ' || note as message
from lacking
where note is not null
group by note

union all

select
    'warning' as level,
    'protein_changes' as subject,
    'Comparison ' || comparison || ': ' || min_by(side, log_factor) || ' has '
    || {{ percent('power(2, min(log_factor) - max(log_factor))') }} || ' of the signal of '
    || max_by(side, log_factor) || ', and more missing values. In a table of proteins that can give false'
    || ' calls among weak proteins; a table of peptides is safer.' as message
from loadings
group by comparison
having
    max(log_factor) - min(log_factor) > 1.5
    and min_by(missing, log_factor) > max_by(missing, log_factor) + 0.02
