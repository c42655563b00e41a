-- Leave-one-out in closed form. With residual e and leverage h, the line through the other standards
-- misses by e / (1 - h), and their residual squares are less by e^2 / (1 - h).
with residuals as (
    select
        standards.*,
        lines.residual_squares,
        {{ positive('lines.df - 1') }} as df,
        standards.y - lines.intercept - lines.slope * standards.x as residual,
        nullif(greatest(1 - {{ leverage('standards.x') }}, 1e-9), 1e-9) as freedom
    from {{ ref('int_standard_estimates') }} as standards
    inner join {{ ref('int_calibration_lines') }} as lines
        on standards.sample_id = lines.sample_id and standards.method = lines.method
),

held_out as (
    select
        *,
        residual / freedom as miss,
        {{ t_95('df') }}
        * sqrt(greatest(residual_squares - residual * residual / freedom, 0) / df / freedom) as margin
    from residuals
),

predicted as (
    select
        sample_id,
        method,
        protein_id,
        estimate,
        unit,
        known_amount,
        {{ antilog('y - miss') }} as held_out_amount,
        {{ antilog('y - miss - margin') }} as held_out_low,
        {{ antilog('y - miss + margin') }} as held_out_high,
        {{ antilog('abs(miss)') }} as fold_difference
    from held_out
)

{{ with_labels('predicted') }}
