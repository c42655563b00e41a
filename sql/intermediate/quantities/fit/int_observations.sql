-- The measurements as every sweep reads them, with a protein's together. Until the noise is known, the
-- most complete features weigh most: their means are the least biased by what is missing.
{{ config(materialized='table') }}

select
    measurements.fitted_key,
    measurements.cell,
    features.feature,
    measurements.y,
    cast(case when features.n_samples > 1 then power(features.n_samples, 2) else 1e0 / 128 end as float)
        as weight
from {{ ref('int_log_intensities') }} as measurements
inner join {{ ref('int_features') }} as features
    on measurements.ion = features.ion and measurements.batch_key = features.batch_key
order by measurements.cell
