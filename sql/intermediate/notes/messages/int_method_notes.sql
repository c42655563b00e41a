-- What the user should know of the model and the scales.
with runs as (
    select
        coalesce(bool_or(has_counts), false) as has_counts,
        coalesce(bool_or(has_counts), true) as needs_model
    from {{ ref('int_runs') }}
),

model as (
    select
        min(origin) as origin,
        coalesce(min(f_measure), 0) as f_measure
    from {{ ref('model_performance') }}
),

ready as (
    select count(*) > 0 as has_ready_values from {{ ref('stg_expected_peptides') }}
),

mrna as (
    select
        count(distinct name) as n_mrna_sources,
        bool_or(unit = 'per_cell') or {{ number(var('total_mrna')) }} is not null as has_mrna_scale
    from {{ ref('int_mrna_levels') }}
),

facts as (
    select runs.*, model.*, ready.*, mrna.* from runs cross join model cross join ready cross join mrna
)

{{ note('facts', "origin = 'shipped' and has_counts", 'warning', 'model',
    'The shipped detectability model is in use, not one trained on these runs.'
    ~ ' `percell train` trains one if 30 proteins have 20 spectra each.') }}
union all
{{ note('facts', "origin <> 'shipped' and f_measure < 0.5 and needs_model", 'warning', 'model',
    'The F-measure of the detectability model is under 0.5, so O_i and APEX may be poor.') }}
union all
{{ note('facts', 'origin is null and not has_ready_values and needs_model' if has_fasta() else 'false',
    'warning', 'model',
    'O_i and APEX are NULL: there is too little data to train on, and the shipped models'
    ~ ' are for other digest rules.') }}
union all
{{ note('facts', 'has_counts' if has_fasta() else 'has_counts and has_ready_values', 'info', 'apex_scale',
    'APEX is in molecules per cell: C is total_molecules, {:,.10g}.'.format(var('total_molecules'))
    if var('total_molecules') else
    'APEX is in molecules per cell: C is the proteins identified times molecules_per_protein.'
    if var('molecules_per_protein') else
    'APEX is a fraction of all molecules: C is 1. Set total_molecules for molecules per cell.') }}
union all
{{ note('facts', 'not has_mrna_scale', 'warning', 'protein_per_mrna',
    'mRNA is in parts per million, so ratios are not molecules per mRNA. Set total_mrna.') }}
union all
{{ note('facts', 'n_mrna_sources = 0', 'info', 'protein_per_mrna',
    'protein_per_mrna is empty: there is no [[mrna]] table.') }}
union all
{{ note('facts', 'n_mrna_sources between 1 and ' ~ (var('min_sources') - 1), 'warning',
    'protein_per_mrna', 'protein_per_mrna is empty: min_sources asks for more [[mrna]] tables.') }}
union all
select * from {{ ref('int_level_notes') }}
union all
select * from {{ ref('int_scale_notes') }}
