select
    sources.source,
    {%- if has_fasta() %}
    ledger.outcome,
    {%- else %}
    replace(replace(ledger.outcome, ', though not in FASTA', ''), 'not in FASTA', 'no such protein')
        as outcome,
    {%- endif %}
    ledger.n_rows,
    ledger.n_spectra
from {{ ref('int_ledger') }} as ledger
inner join {{ ref('int_sources') }} as sources on ledger.source_id = sources.source_id
