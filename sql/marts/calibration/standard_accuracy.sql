-- The fold differences of Lu et al. 2007, Table S7, but of standards that the line has not seen.
with errors as (
    select
        sample_id,
        method,
        exp(avg(ln(fold_difference))) as fold_error,
        avg(fold_difference) as mean_fold_difference,
        median(fold_difference) as median_fold_difference,
        max(fold_difference) as max_fold_difference,
        avg(cast(
            known_amount between held_out_low * (1 - 1e-9) and held_out_high * (1 + 1e-9) as integer
        )) as interval_coverage
    from {{ ref('standard_amounts') }}
    group by sample_id, method
),

judged as (
    select
        lines.sample_id,
        lines.method,
        lines.n_standards as n_proteins,
        errors.fold_error,
        errors.mean_fold_difference,
        errors.median_fold_difference,
        errors.max_fold_difference,
        errors.interval_coverage,
        lines.slope,
        lines.intercept,
        lines.is_slope_fitted,
        lines.unit
    from {{ ref('int_calibration_lines') }} as lines
    inner join errors on lines.sample_id = errors.sample_id and lines.method = errors.method
)

{{ with_labels('judged', has_proteins=false) }}
