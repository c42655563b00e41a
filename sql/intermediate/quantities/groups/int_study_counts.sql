-- The spectra of each group in each label-free sample: of its unique peptides, or as the file assigns them.
{{ config(materialized='table') }}

with counts as (
    select samples.study, samples.sample_number, peptides.protein_number, measured.spectral_count
    from {{ ref('int_measurements') }} as measured
    inner join {{ ref('int_study_samples') }} as samples on measured.plex_key = samples.sample_key
    inner join {{ ref('int_quantified_peptides') }} as peptides
        on samples.study = peptides.study and measured.peptide_id = peptides.peptide_id
    where measured.assigned_id is null and measured.spectral_count > 0
    union all
    select listed.study, listed.sample_number, listed.protein_number, listed.spectral_count
    from {{ ref('int_listed_values') }} as listed
    where listed.spectral_count > 0
)

select
    study,
    sample_number,
    protein_number,
    round(sum(spectral_count), 6) as spectral_count
from counts
group by study, sample_number, protein_number
having sum(spectral_count) > 1e-6
