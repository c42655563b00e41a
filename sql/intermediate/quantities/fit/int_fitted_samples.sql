-- The samples whose intensities are fitted. The fit joins on keys that are single whole numbers, which is
-- several times quicker than on a study's name and a number. They hold for one build only.
{{ config(materialized='table') }}

select
    *,
    cast(row_number() over (order by study, sample_number) as integer) as fitted_key,
    cast(dense_rank() over (order by study, batch_number) as integer) as batch_key,
    cast(dense_rank() over (order by study) as integer) as study_key,
    count(*) over () as n_fitted
from {{ ref('int_study_samples') }}
where basis <> 'spectra'
