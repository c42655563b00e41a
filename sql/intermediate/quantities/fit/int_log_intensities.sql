-- The centred log2 intensities of a study. A table's own value for a protein is its one ion.
-- A cell is a protein in a sample.
with studies as (
    select distinct study, study_key from {{ ref('int_fitted_samples') }}
),

peptides as (
    select studies.study_key, peptides.peptide_id, peptides.protein_number
    from {{ ref('int_quantified_peptides') }} as peptides
    inner join studies on peptides.study = studies.study
),

intensities as (
    select samples.*, peptides.protein_number, ions.ion, ions.intensity
    from {{ ref('int_sample_ions') }} as ions
    inner join {{ ref('int_fitted_samples') }} as samples on ions.sample_key = samples.sample_key
    inner join peptides on samples.study_key = peptides.study_key and ions.peptide_id = peptides.peptide_id
    where ions.assigned_id is null
    union all
    select
        samples.*,
        listed.protein_number,
        {{ fingerprint('listed.protein_number') }} as ion,
        listed.intensity
    from {{ ref('int_listed_values') }} as listed
    inner join {{ ref('int_fitted_samples') }} as samples
        on listed.study = samples.study and listed.sample_number = samples.sample_number
    where samples.basis = 'proteins' and listed.intensity > 0
)

select
    study_key,
    batch_key,
    fitted_key,
    protein_number,
    protein_number * n_fitted + fitted_key as cell,
    ion,
    log2(intensity) - centre as y
from intensities
