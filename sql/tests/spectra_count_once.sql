-- Proteins hold no more spectra than the files gave them.
{{ config(tags='per_sample') }}

with held as (
    select plex_key, {{ spectra_of_plex() }} as n_spectra from {{ ref('int_protein_counts') }}
    union all
    select plex_key, -n_spectra as n_spectra from {{ ref('int_sample_ledger') }}
    where outcome in ('counted', 'protein not confident')
)

select plex_key
from held
group by plex_key
having sum(n_spectra) > 1e-6 * sum(abs(n_spectra))
