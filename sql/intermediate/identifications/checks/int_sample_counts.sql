-- What each sample shows of its digestion and its contaminants: the share of its peptides with both ends
-- at the enzyme's sites that hold another, and the contaminants' share of intensity, or else of spectra.
{{ config(materialized='table') }}

with digestion as (
    select measured.plex_key, avg(cast(not peptides.is_cleaved as integer)) as missed
    from {{ ref('int_sample_peptides') }} as measured
    inner join {{ ref('int_peptides') }} as peptides on measured.peptide_id = peptides.peptide_id
    where peptides.is_ended
    group by measured.plex_key
),

signals as (
    select
        {%- for signal in ['intensity', 'n_spectra'] %}
        sum(case when ledger.outcome = 'contaminant' then ledger.{{ signal }} else 0 end)
        / nullif(sum(ledger.{{ signal }}), 0) as by_{{ signal }},
        {%- endfor %}
        ledger.plex_key
    from {{ ref('int_sample_ledger') }} as ledger
    where ledger.outcome in ('counted', 'contaminant', 'shared peptide', 'protein not confident')
    group by ledger.plex_key
)

select
    signals.plex_key,
    digestion.missed as missed_cleavage_share,
    coalesce(signals.by_intensity, signals.by_n_spectra) as contaminant_share
from signals
left join digestion on signals.plex_key = digestion.plex_key
