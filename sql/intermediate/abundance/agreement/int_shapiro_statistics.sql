-- Shapiro and Wilk's W of each protein's fraction of the spectra, over three or more replicates.
-- A replicate without the protein has the fraction 0, and comes last: it needs no row.
with fractions as (
    select
        set_number,
        protein_id,
        {{ share_of('spectral_count', 'set_number, replicate_number') }} as fraction,
        dense_rank() over (partition by set_number order by replicate_number) as counted_number
    from {{ ref('int_replicate_levels') }}
    where spectral_count > 0
),

placed as (
    select
        *,
        max(counted_number) over (partition by set_number) as n,
        row_number() over (partition by set_number, protein_id order by fraction desc) as place
    from fractions
),

sizes as (
    select {{ each_integer(3, 'least(n_replicates, 5000)') }} as n
    from (select coalesce(max(n_replicates), 0) as n_replicates from {{ ref('int_replicates') }}) as most
),

weights as (
    {{ shapiro_weights('sizes') }}
),

sums as (
    select
        placed.set_number,
        placed.protein_id,
        placed.n,
        sum(placed.fraction) / placed.n as mean_fraction,
        sum(weights.weight * placed.fraction) as weighted_sum,
        count(*) * (
            var_pop(placed.fraction) + (1 - count(*) / placed.n) * power(avg(placed.fraction), 2)
        ) as sum_of_squares
    from placed
    inner join weights on placed.n = weights.n and placed.place = weights.place
    group by placed.set_number, placed.protein_id, placed.n
)

select
    set_number,
    protein_id,
    n,
    mean_fraction,
    case
        when sum_of_squares > power(1e-9 * mean_fraction, 2)
            then least(power(weighted_sum, 2) / sum_of_squares, 1 - 1e-15)
    end as w
from sums
