-- Which samples of its batch have each ion, as a bit for each, sixty to a `word`. `summed` adds up its
-- centred log2 intensities there.
{{ config(tags='transient') }}

with samples as (
    select
        fitted_key,
        (sample_number - 1) // 60 as word,
        cast(1 as bigint) << cast((sample_number - 1) % 60 as integer) as sample_bit
    from {{ ref('int_fitted_samples') }}
    where basis = 'ions' and study in (select designs.study from {{ ref('int_designs') }} as designs)
),

words as (
    select
        observations.feature, samples.word, bit_or(samples.sample_bit) as seen, sum(observations.y) as summed
    from {{ ref('int_weighted_observations') }} as observations
    inner join samples on observations.fitted_key = samples.fitted_key
    group by observations.feature, samples.word
),

batches as (
    select distinct study, batch_key, batch_number from {{ ref('int_fitted_samples') }}
)

select batches.study, batches.batch_number, features.protein_number, words.*
from words
inner join {{ ref('int_features') }} as features on words.feature = features.feature
inner join batches on features.batch_key = batches.batch_key
