-- What each sample shows of its digestion and its contaminants: the share of its peptides with both ends
-- at the enzyme's sites that hold another, and the contaminants' share of intensity, or else of spectra.
{{ config(materialized='table', tags='per_sample') }}

with peptides as (
    select peptide_id, bool_or(is_cleaved) as is_cleaved
    from {{ ref('stg_peptide_matches') }}
    where kind <> 'decoy' and n_ends = 2
    group by peptide_id
),

-- The distributed shares of a peptide add up to 1.
digestion as (
    select
        shares.sample_id,
        {{ weighted_mean('cast(not peptides.is_cleaved as integer)', 'shares.distributed_share') }} as missed
    from {{ ref('int_peptide_shares') }} as shares
    inner join peptides on shares.peptide_id = peptides.peptide_id
    where shares.distributed_share > 0
    group by shares.sample_id
),

signals as (
    select
        {%- for signal in ['intensity', 'n_spectra'] %}
        sum(case when ledger.outcome = 'contaminant' then ledger.{{ signal }} else 0 end)
        / nullif(sum(ledger.{{ signal }}), 0) as by_{{ signal }},
        {%- endfor %}
        ledger.sample_id
    from {{ ref('int_sample_ledger') }} as ledger
    where ledger.outcome in ('counted', 'contaminant', 'shared peptide', 'protein not confident')
    group by ledger.sample_id
)

select
    signals.sample_id,
    digestion.missed as missed_cleavage_share,
    coalesce(signals.by_intensity, signals.by_n_spectra) as contaminant_share
from signals
left join digestion on signals.sample_id = digestion.sample_id
