-- The intensity of each ion in each sample, with its fractions added up.
{{ config(materialized='table', tags=['per_sample', 'needs:int_measured_samples']) }}

with averaged as (
    select sample_id, peptide_id, listed_id, ion, intensity from {{ ref('int_averaged_ions') }}
),

repeated as (
    select distinct sample_id from averaged
),

ions as (
    select * from averaged
    union all
    select ions.sample_id, ions.peptide_id, ions.listed_id, ions.ion, ions.intensity
    from {{ ref('int_ions') }} as ions
    left join repeated on ions.sample_id = repeated.sample_id
    where ions.outcome = 'accepted' and ions.intensity > 0 and repeated.sample_id is null
)

select sample_id, peptide_id, ion, sum(intensity) as intensity
from ions
where listed_id is null
group by sample_id, peptide_id, ion
