-- Each protein's centred log2 level in each sample, with the variance of its measurement: fitted to its
-- intensities, or else of its count, which is Poisson.
select * from {{ ref('int_fitted_levels') }}

union all

select
    counts.study,
    samples.batch_number,
    counts.sample_number,
    counts.protein_number,
    log2(counts.spectral_count) - samples.centre as level,
    1 / (counts.spectral_count * ln(2) * ln(2)) as variance,
    null as n_ions
from {{ ref('int_study_counts') }} as counts
inner join {{ ref('int_study_samples') }} as samples
    on counts.study = samples.study and counts.sample_number = samples.sample_number
where samples.basis = 'spectra'
