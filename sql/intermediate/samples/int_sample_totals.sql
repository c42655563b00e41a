-- What a cell of each sample holds, by its sheet or else by the settings. A sample has its own total if
-- that which `total_from` names is from a sheet, or from its histones.
{{ config(materialized='table', tags='per_sample') }}

with samples as (
    select distinct sample_id from {{ ref('int_sample_runs') }}
    where role = 'sample'
),

own as (
    select
        {%- for name in ['total_molecules', 'protein_per_cell_pg', 'total_mrna'] %}
        max(given.value) filter (where given.attribute = '{{ name }}') as {{ name }},
        {%- endfor %}
        samples.sample_id
    from samples
    left join {{ ref('int_given_totals') }} as given on samples.sample_id = given.sample_id
    group by samples.sample_id
)

select
    sample_id,
    coalesce(total_molecules, {{ number(var('total_molecules')) }}) as total_molecules,
    coalesce(protein_per_cell_pg, {{ number(var('protein_per_cell_pg')) }}) as protein_per_cell_pg,
    total_mrna as own_total_mrna,
    case '{{ var('total_from') }}'
        when 'molecules' then total_molecules is not null
        when 'protein_mass' then protein_per_cell_pg is not null
        else true
    end as has_own_total
from own
