-- What the user should know of the learned models, and of APEX's scale.
with runs as (
    select
        coalesce(bool_or(has_counts and not is_channel), false) as has_counts,
        coalesce(bool_or(has_counts and not is_channel), true) as needs_model,
        coalesce(bool_or(has_intensities), false) as has_intensities
    from {{ ref('int_runs') }}
),

detectability as (
    select
        min(origin) as origin,
        coalesce(
            {{ f_measure(
                'sum(true_positives)', 'sum(false_positives)', 'sum(n_observed - true_positives)'
            ) }},
            0
        ) as f_measure
    from {{ ref('int_model_scores') }}
),

proteins as (
    select count(*) > 0 as has_proteins, count(expected_peptides) > 0 as has_o_i
    from {{ ref('int_protein_detectability') }}
),

totals as (
    select count(value) > 0 as has_own_c from {{ ref('int_given_totals') }}
    where attribute = 'total_molecules'
),

facts as (
    select
        runs.*, detectability.*, proteins.*, totals.*,
        response.n_peptides, response.r_squared, response.is_usable
    from runs cross join detectability cross join proteins cross join totals
    left join {{ ref('stg_response_model') }} as response on true
),

{%- set total = var('total_molecules') %}
{%- set explained = percent('greatest(r_squared, 0)') %}

by_rule as (
    {{ notes_where('facts', [
        ('warning', 'model', "origin = 'shipped' and has_counts",
            'The shipped detectability model is in use, not one trained on these runs.'
            ~ ' `percell train` trains one if 30 proteins have 20 spectra each.'),
        ('warning', 'model', "origin <> 'shipped' and f_measure < 0.5 and needs_model",
            'The F-measure of the detectability model is under 0.5, so O_i and APEX may be poor.'),
        ('warning', 'model', 'origin is null and has_proteins and not has_o_i and needs_model',
            'O_i and APEX are NULL: there is too little data to train on, and the shipped models'
            ~ ' are for other digest rules.'),
        ('info', 'apex_scale', 'has_counts and has_proteins and has_own_c',
            'APEX is in molecules per cell: C is the total_molecules of each sample in the sheet.'),
        ('info', 'apex_scale', 'has_counts and has_proteins and not has_own_c',
            'APEX is in molecules per cell: C is total_molecules, {:,.10g}.'.format(total) if total else
            'APEX is in molecules per cell: C is the proteins identified times molecules_per_protein.'
            if var('molecules_per_protein') else
            'APEX is a fraction of all molecules: C is 1. Set total_molecules for molecules per cell.'),
    ]) }}
)

select * from by_rule
union all
select
    'info' as level,
    'response_ibaq' as subject,
    case
        when not has_o_i then 'response_ibaq is NULL, as it needs O_i.'
        when is_usable
            then
                'The response model learned from ' || cast(n_peptides as varchar) || ' peptides,'
                || ' and explains ' || {{ explained }} || ' of their scatter in held-out proteins.'
        when n_peptides is null
            then 'response_ibaq is NULL until `percell train` learns it. That will change amounts.'
        when r_squared is null then 'response_ibaq is NULL: there are too few peptides to learn from.'
        else
            'response_ibaq is NULL: the response model explains only ' || {{ explained }}
            || ' of the scatter.'
    end as message
from facts
where has_intensities and has_proteins and {{ var('amount_by') == 'response_ibaq' }}
union all
select
    'warning' as level,
    'model' as subject,
    'The ' || learned.model || ' model dates from when '
    || {{ percent('learned.n_records / loaded.n_records') }}
    || ' of today''s rows were loaded, so a fresh build would give other '
    || case when learned.model = 'retention' then 'emPAI values' else 'amounts' end
    || '. `percell train` learns it from all the data, and changes them in every sample.' as message
from {{ ref('stg_learning') }} as learned
inner join {{ ref('int_learning_data') }} as loaded on learned.model = loaded.model
where learned.is_settled and 3 * learned.n_records < loaded.n_records
