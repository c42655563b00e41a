-- How many loaded rows of identifications each learned model could draw on.
with runs as (
    select * from {{ ref('int_runs') }}
    where {{ has_fasta() }} and not is_superseded
)

{% for model, rows in [
    ('detectability', 'has_spectra or has_counts'), ('retention', 'has_retention_times'), ('response', 'has_intensities')
] %}
select
    '{{ model }}' as model,
    cast(coalesce(sum(n_records), 0) as bigint) as n_records
from runs
where {{ rows }}
{{ 'union all' if not loop.last }}
{% endfor %}
