-- A Poisson fit of each protein's spectra, with one rate for each side and each sample's total as
-- its exposure: the deviance that the second rate explains, and the scatter of the replicates.
-- Both are sums over the rows that exist, so a sample without the protein counts as 0.
-- If a count of mean m has the variance m + a m^2, then where nothing changes
--   E deviance = 1 + a * deviance_excess        E chi_square = df + a * chi_square_excess
with counts as (
    select
        *,
        sum(spectral_count) over (partition by comparison, side, sample_id) as sample_total
    from {{ ref('int_comparison_counts') }}
),

-- Concentration is the sum of the samples' squared shares of their side: 1 / n at equal depths.
sides as (
    select
        comparison,
        side,
        count(distinct sample_id) as n_samples,
        sum(spectral_count) as side_total,
        sum(spectral_count * sample_total) / power(sum(spectral_count), 2) as concentration
    from counts
    group by comparison, side
),

designs as (
    select
        comparison,
        sum(n_samples) as n_samples,
        sum(side_total) as grand_total,
        sum(concentration) / sum(1 / side_total) as effective_total
    from sides
    group by comparison
    having count(*) = 2 and sum(n_samples) > 2
),

by_side as (
    select
        comparison,
        side,
        protein_id,
        sum(spectral_count) as spectra,
        sum(spectral_count * spectral_count / sample_total) as squares
    from counts
    group by comparison, side, protein_id
)

select
    by_side.comparison,
    by_side.protein_id,
    sum(by_side.spectra / designs.n_samples) as mean_count,
    greatest(2 * (
        sum(by_side.spectra * ln(by_side.spectra / sides.side_total))
        - sum(by_side.spectra) * ln(sum(by_side.spectra / designs.grand_total))
    ), 0) as deviance,
    sum(by_side.spectra / designs.grand_total * designs.effective_total) as deviance_excess,
    -- A side of zeros fits exactly whatever the scatter is, and so adds no degree of freedom.
    cast(sum(sides.n_samples - 1) as double) as df,
    greatest(sum(by_side.squares * sides.side_total / by_side.spectra - by_side.spectra), 0) as chi_square,
    sum(by_side.spectra * (1 - sides.concentration)) as chi_square_excess
from by_side
inner join sides on by_side.comparison = sides.comparison and by_side.side = sides.side
inner join designs on by_side.comparison = designs.comparison
group by by_side.comparison, by_side.protein_id
