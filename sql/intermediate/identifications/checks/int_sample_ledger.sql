-- The rows and spectra of each file of identifications, by sample and by what became of them.
{{ config(materialized='table') }}

with ions as (
    {{ with_fate(ref('int_ions')) }}
)

select
    plex_key,
    source_id,
    fate as outcome,
    cast(sum(n_rows) as bigint) as n_rows,
    sum(spectral_count) filter (
        where fate not in ('repeat of a spectrum', 'lower rank')
    ) as n_spectra,
    sum(intensity) as intensity
from ions
group by plex_key, source_id, fate
