-- The lines that Lu et al. 2007 draw through the bins (Figs. 4b, 5a and 5b) and through the
-- high-confidence proteins (Fig. S18). A last bin of fewer than 20 takes no part.
with points as (
    select
        bins.sample_id,
        bins.method,
        trends.trend,
        log10(case when bins.binned_by = 'mrna' then bins.mean_mrna else bins.mean_ratio end) as across,
        case trends.trend
            when 'protein_by_mrna_bin' then log10(bins.mean_protein)
            when 'mass_by_ratio_bin' then bins.mean_mass
            else bins.mass_cv_percent
        end as up
    from {{ ref('protein_per_mrna_bins') }} as bins
    inner join (
        values
        ('mrna', 'protein_by_mrna_bin'),
        ('ratio', 'mass_by_ratio_bin'),
        ('ratio', 'mass_cv_by_ratio_bin')
    ) as trends (binned_by, trend) on bins.binned_by = trends.binned_by
    where bins.n_proteins = 20
    union all
    select
        sample_id,
        'averaged' as method,
        'high_confidence' as trend,
        log10(mrna_level) as across,
        log10(protein_level) as up
    from {{ ref('high_confidence_proteins') }}
),

fits as (
    {{ correlation('points', 'sample_id, method, trend', 'across', 'up') }}
)

select
    sample_id,
    method,
    trend,
    n_proteins as n_points,
    spearman,
    r_squared,
    slope,
    intercept
from fits
