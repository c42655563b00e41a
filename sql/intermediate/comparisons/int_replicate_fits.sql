-- A Poisson fit of each protein's spectra, with one rate for each side and each sample's total as
-- its exposure: the deviance that the second rate explains, and the scatter of the replicates.
-- Both are sums over the rows that exist, so a sample without the protein counts as 0.
with counts as (
    select
        *,
        sum(spectral_count) over (partition by comparison, side, sample_id) as sample_total
    from {{ ref('int_comparison_counts') }}
),

sides as (
    select
        comparison,
        side,
        count(distinct sample_id) as n_samples,
        sum(spectral_count) as side_total,
        sum(count(distinct sample_id)) over (partition by comparison) as all_samples,
        sum(sum(spectral_count)) over (partition by comparison) as grand_total,
        count(*) over (partition by comparison) as n_sides
    from counts
    group by comparison, side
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
    sum(by_side.spectra) / max(sides.all_samples) as mean_count,
    greatest(2 * (
        sum(by_side.spectra * ln(by_side.spectra / sides.side_total))
        - sum(by_side.spectra) * ln(sum(by_side.spectra) / max(sides.grand_total))
    ), 0) as deviance,
    -- A side of zeros fits exactly whatever the scatter is, and so adds no degree of freedom.
    cast(sum(sides.n_samples - 1) as double) as df,
    greatest(sum(by_side.squares * sides.side_total / by_side.spectra - by_side.spectra), 0) as chi_square
from by_side
inner join sides on by_side.comparison = sides.comparison and by_side.side = sides.side
where sides.n_sides = 2 and sides.all_samples > 2
group by by_side.comparison, by_side.protein_id
