-- A feature is an ion in a batch: instruments and days differ in what they make of each ion.
-- The model is  y = the feature's effect + the protein's effect in the sample + noise,  and the
-- feature's mean is where the sweeps start. But a feature of one sample would swallow its value, and
-- pass for no change. Its effect is fixed at a guess: the mean of the protein's repeated features in the
-- batch, else of the ion, else of the protein.
{{ config(materialized='table') }}

with features as (
    select
        study_key,
        protein_number,
        ion,
        batch_key,
        count(*) as n_samples,
        case when count(*) > 1 then count(*) end as n_repeated,
        avg(y) as mean,
        sum(power(2, y)) as summed_intensity
    from {{ ref('int_log_intensities') }}
    group by study_key, protein_number, ion, batch_key
)

select
    study_key,
    cast(row_number() over (order by study_key, protein_number, ion, batch_key) as integer) as feature,
    protein_number,
    ion,
    batch_key,
    n_samples,
    coalesce(
        case when n_samples > 1 then mean end,
        {{ weighted_mean('mean', 'n_repeated', 'study_key, protein_number, batch_key') }},
        case
            when sum(n_samples) over (partition by study_key, ion) > 1
                then {{ weighted_mean('mean', 'n_samples', 'study_key, ion') }}
        end,
        {{ weighted_mean('mean', 'n_samples', 'study_key, protein_number') }}
    ) as effect,
    summed_intensity
from features
