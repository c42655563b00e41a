-- Identifications by run, ion (a modified peptide at one charge) and outcome. The spectra of one ion
-- repeat its intensity, so they become one row. Other rows each add their own, and stay as they are.
{%- set keys = [
    'plex_key', 'run_number', 'source_id', 'peptide_id', 'ion', 'listed_id', 'is_assigned', 'assigned_id',
    'outcome'
] | join(', ') %}

with hits as (
    select
        *,
        {{ ion_key() }} as ion,
        case
            when not is_filtered and psm_q_value <= {{ number(var('max_psm_q_value')) }}
                then coalesce(score, probability, -q_value)
        end as passing_score
    from {{ ref('int_judged_hits') }}
)

select
    {{ keys }},
    cast(sum(file_rows) as integer) as n_rows,
    sum(spectral_count) as spectral_count,
    max(intensity) as intensity,
    max(passing_score) as best_score,
    max(protein_probability) as protein_probability,
    min(protein_q_value) as protein_q_value
from hits
where spectrum is not null
group by {{ keys }}
union all
select
    {{ keys }},
    file_rows as n_rows,
    spectral_count,
    intensity,
    passing_score as best_score,
    protein_probability,
    protein_q_value
from hits
where spectrum is null
