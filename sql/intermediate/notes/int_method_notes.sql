-- What the user should know of the model and the scales.
with model as (
    select * from {{ ref('model_performance') }}
),

facts as (
    select
        (select count(*) from {{ ref('int_runs') }} where has_counts) > 0 as has_counts,
        (select count(*) from model) > 0 as has_model,
        (select count(*) from {{ ref('stg_expected_peptides') }}) > 0 as has_ready_values,
        count(distinct name) as n_mrna_sources,
        count(*) filter (where unit = 'per_cell') > 0 as has_mrna_per_cell
    from {{ ref('int_mrna_levels') }}
)

select
    'warning' as level,
    'model' as subject,
    'The shipped detectability model is in use, not one trained on these runs.'
    || ' Training needs 30 proteins with 20 spectra each; `percell train` tries again.' as message
from model cross join facts
where model.origin = 'shipped' and facts.has_counts
union all
select
    'warning', 'model',
    'The F-measure of the detectability model is under 0.5, so O_i and APEX may be poor.'
from model
where coalesce(f_measure, 0) < 0.5 and origin <> 'shipped'
union all
select
    'warning', 'model',
    'O_i and APEX are NULL: there is too little data to train on, and the shipped models'
    || ' are for other digest rules.'
from facts
where not has_model and not has_ready_values
union all
select
    'info', 'apex_scale',
    {%- if var('total_molecules') %}
    'APEX is in molecules per cell: C is total_molecules, {{ "{:,.10g}".format(var("total_molecules")) }}'
    {%- elif var('molecules_per_protein') %}
    'APEX is in molecules per cell: C is the proteins identified times molecules_per_protein'
    {%- else %}
    'APEX is a fraction of all molecules: C is 1. Set total_molecules for molecules per cell'
    {%- endif %}
from facts
where has_counts
union all
select
    'warning', 'protein_per_mrna',
    'mRNA is in parts per million, so ratios are not molecules per mRNA. Set total_mrna.'
from facts
where n_mrna_sources > 0 and not has_mrna_per_cell and {{ number(var('total_mrna')) }} is null
union all
select
    case when n_mrna_sources = 0 then 'info' else 'warning' end, 'protein_per_mrna',
    'Protein per mRNA is empty: it needs at least min_sources [[mrna]] tables.'
from facts
where n_mrna_sources < {{ var('min_sources') }}
