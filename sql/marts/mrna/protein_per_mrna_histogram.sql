-- log10 protein per mRNA in steps of 0.25, beside the normal curve of the same mean and standard
-- deviation (Lu et al. 2007, Fig. 4c). Empty steps between the extremes count in the fit.
with ratios as (
    select
        sample_id,
        method,
        log10(ratio) as log_ratio,
        -- A ratio on an edge belongs above it, whatever its last bits.
        floor(4 * log10(ratio) + 1e-9) as step
    from {{ ref('int_protein_ratios') }}
    where is_analysed
),

curves as (
    select
        sample_id,
        method,
        count(*) as n_total,
        avg(log_ratio) as mean,
        case when count(*) >= 3 and stddev_samp(log_ratio) > 1e-9 then stddev_samp(log_ratio) end as sd,
        min(step) as first_step,
        max(step) as last_step
    from ratios
    group by sample_id, method
),

edges as (
    select *, {{ each_integer('first_step', 'last_step + 1') }} as step from curves
),

deviates as (
    select *, (step / 4 - mean) / sd as z from edges
),

tails as (
    select *, {{ normal_p_value('z') }} as two_sided from deviates
),

above as (
    select *, n_total * {{ upper_tail('z', 'two_sided') }} as n_above from tails
),

counts as (
    select sample_id, method, step, count(*) as n_proteins from ratios
    group by sample_id, method, step
),

steps as (
    select
        above.sample_id,
        above.method,
        above.step,
        above.last_step,
        coalesce(counts.n_proteins, 0) as n_proteins,
        above.n_above - lead(above.n_above) over (
            partition by above.sample_id, above.method order by above.step
        ) as normal_proteins
    from above
    left join counts
        on above.sample_id = counts.sample_id and above.method = counts.method and above.step = counts.step
)

select
    sample_id,
    method,
    step / 4 as log_ratio_start,
    (step + 1) / 4 as log_ratio_end,
    n_proteins,
    normal_proteins,
    case
        when count(*) over histogram >= 3
            then
                1 - avg(power(n_proteins - normal_proteins, 2)) over histogram
                / nullif(var_pop(n_proteins) over histogram, 0)
    end as r_squared
from steps
where step <= last_step
window histogram as (partition by sample_id, method)
