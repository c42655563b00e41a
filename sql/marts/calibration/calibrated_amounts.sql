with calibrated as (
    select
        estimates.sample_id,
        estimates.method,
        estimates.protein_id,
        lines.unit,
        lines.intercept + lines.slope * log10(estimates.estimate) as log_amount,
        {{ prediction_margin('log10(estimates.estimate)') }} as log_margin
    from {{ ref('int_estimates') }} as estimates
    inner join {{ ref('int_calibration_lines') }} as lines
        on estimates.sample_id = lines.sample_id and estimates.method = lines.method
),

amounts as (
    select
        sample_id,
        method,
        protein_id,
        {{ antilog('log_amount') }} as amount,
        {{ antilog('log_amount - log_margin') }} as amount_low,
        {{ antilog('log_amount + log_margin') }} as amount_high,
        unit
    from calibrated
)

{{ with_labels('amounts') }}
