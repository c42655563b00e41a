-- The power law of Lu et al. 2007, Fig. 4: log10 protein = slope * log10 mRNA + intercept.
with pairs as (
    select sample_id, method, protein_level, mrna_level, ratio, ratio_unit
    from {{ ref('int_protein_ratios') }}
    where ratio is not null
),

fits as (
    {{ correlation('pairs', 'sample_id, method', 'log10(mrna_level)', 'log10(protein_level)') }}
),

ratios as (
    select
        sample_id,
        method,
        exp(avg(ln(ratio))) as geometric_mean_ratio,
        min(ratio_unit) as ratio_unit
    from pairs
    group by sample_id, method
),

summaries as (
    select
        fits.*,
        ratios.geometric_mean_ratio,
        ratios.ratio_unit
    from fits
    inner join ratios on fits.sample_id = ratios.sample_id and fits.method = ratios.method
)

{{ with_labels('summaries', has_proteins=false, last='ratio_unit') }}
