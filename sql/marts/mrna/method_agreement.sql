with pairs as (
    select
        estimates.sample_id,
        estimates.method,
        levels.name as reference,
        estimates.estimate,
        levels.level
    from {{ ref('int_estimates') }} as estimates
    inner join {{ ref('int_sample_references') }} as levels
        on estimates.sample_id = levels.sample_id and estimates.protein_id = levels.protein_id
),

fits as (
    {{ correlation('pairs', 'sample_id, method, reference', 'log10(level)', 'log10(estimate)') }}
),

agreement as (
    select
        sample_id,
        method,
        reference,
        n_proteins,
        spearman,
        r_squared,
        slope
    from fits
)

{{ with_labels('agreement', has_proteins=false) }}
