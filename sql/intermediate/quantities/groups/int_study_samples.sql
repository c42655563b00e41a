-- The samples and reference channels of each study, with their batch, which for labelled ones is the plex.
-- A study rests on the best basis that any of them has, and the names of the bases sort in that order.
-- A sample without it has no centre, and no quantities.
{{ config(materialized='table') }}

with samples as (
    select
        sample_id,
        max(value) filter (where attribute = 'study') as study,
        coalesce(
            max(value) filter (where attribute = 'plex'), max(value) filter (where attribute = 'batch'), ''
        ) as batch
    from {{ ref('int_sample_values') }}
    group by sample_id
),

bases as (
    select samples.study, min(signals.basis) as basis
    from samples
    inner join {{ ref('int_sample_signals') }} as signals on samples.sample_id = signals.sample_id
    group by samples.study
)

select
    samples.study,
    samples.sample_id,
    sample_keys.sample_key,
    sample_keys.plex_key,
    sample_keys.role = 'reference' as is_reference,
    sample_keys.labelling,
    cast(row_number() over (partition by samples.study order by samples.sample_id) as integer)
        as sample_number,
    samples.batch,
    cast(dense_rank() over (partition by samples.study order by samples.batch) as integer) as batch_number,
    bases.basis,
    signals.centre,
    coalesce(scalings.method, '{{ var('scale_by') | replace('study', 'steady') }}') as scale_by
from samples
inner join {{ ref('int_sample_keys') }} as sample_keys on samples.sample_id = sample_keys.sample_id
left join {{ ref('stg_scalings') }} as scalings on samples.study = scalings.study
left join bases on samples.study = bases.study
left join {{ ref('int_sample_signals') }} as signals
    on samples.sample_id = signals.sample_id and bases.basis = signals.basis
