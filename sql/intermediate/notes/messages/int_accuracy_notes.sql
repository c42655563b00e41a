-- Why a calibration, the replicate test or the corrected correlation is missing.
with standards as (
    select
        count(*) as n_standards,
        count(distinct case when unit like '%mol' then 'mol' else coalesce(unit, '') end) as n_kinds_of_unit
    from {{ ref('stg_standards') }}
),

lines as (
    select
        count(*) as n_lines,
        bool_or(is_slope_fitted) as has_slope
    from {{ ref('int_calibration_lines') }}
),

unreplicated as (
    select count(*) as n_unreplicated
    from {{ ref('int_comparison_samples') }}
    where
        kind = 'sides'
        and comparison not in (select tests.comparison from {{ ref('int_replicate_tests') }} as tests)
),

mrna as (
    select count(distinct name) as n_mrna_sources from {{ ref('int_mrna_levels') }}
),

levels as (
    select count(*) as n_references from {{ ref('int_reference_levels') }}
),

facts as (
    select standards.*, lines.*, unreplicated.*, mrna.*, levels.*
    from standards cross join lines cross join unreplicated cross join mrna cross join levels
)

{{ note('facts', 'n_standards = 0', 'info', 'standard_accuracy',
    'standard_accuracy, standard_amounts and calibrated_amounts are empty: there are no [[standards]].') }}
union all
{{ note('facts', 'n_standards > 0 and n_lines = 0', 'warning', 'standard_accuracy',
    'Nothing is calibrated: none of the [[standards]] is quantified in a sample that it serves.') }}
union all
{{ note('facts', 'n_kinds_of_unit > 1', 'warning', 'standard_accuracy',
    'The units of the [[standards]] do not all convert. A sample uses those in its commonest unit.') }}
union all
{{ note('facts', 'not has_slope', 'info', 'standard_accuracy',
    'Calibration holds the slope at 1: to fit it takes three standards that span tenfold.') }}
union all
{{ note('facts', 'n_unreplicated > 0', 'info', 'differential_expression',
    'replicate_p_value is NULL in comparisons where neither side has two samples with spectra.') }}
union all
{{ note('facts', 'n_mrna_sources < 2 or n_references = 0', 'info', 'protein_per_mrna_corrected',
    'protein_per_mrna_corrected is empty: it takes two [[mrna]] tables and one of [[references]].') }}
