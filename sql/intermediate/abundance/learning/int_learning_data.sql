-- How many loaded rows of identifications each learned model could draw on.
with runs as (
    select * from {{ ref('int_plex_runs') }}
    where not is_superseded and exists (select 1 from {{ ref('int_fasta_proteins') }})
)

{% for model, rows in [
    ('detectability', 'has_spectra or has_counts'),
    ('retention', 'has_retention_times'),
    ('response', 'has_intensities'),
] %}
select
    '{{ model }}' as model,
    cast(coalesce(sum(n_records), 0) as bigint) as n_records
from runs
where {{ rows }}
{{ 'union all' if not loop.last }}
{% endfor %}
