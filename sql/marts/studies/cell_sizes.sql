-- A size is a geometric mean, and its 90% interval is that of the replicates, by Student's t.
with sizes as (
    select
        totals.study,
        peers.condition,
        count(*) as n_samples,
        exp(avg(ln(totals.cell_total))) as total_molecules,
        exp(avg(ln(totals.cell_pg))) as protein_per_cell_pg,
        exp({{ t_95('count(*) - 1') }} * stddev_samp(ln(totals.cell_pg)) / sqrt(count(*))) as fold
    from {{ ref('int_cell_totals') }} as totals
    inner join {{ ref('int_sample_peers') }} as peers
        on totals.study = peers.study and totals.sample_number = peers.sample_number
    where totals.cell_total is not null
    group by totals.study, peers.condition
)

select
    study,
    condition,
    n_samples,
    total_molecules,
    protein_per_cell_pg,
    case when fold > 1 + 1e-9 then protein_per_cell_pg / fold end as protein_per_cell_pg_low,
    case when fold > 1 + 1e-9 then protein_per_cell_pg * fold end as protein_per_cell_pg_high
from sizes
