-- APEX and the per-cell references, averaged over at least min_sources of them (Lu et al. 2007,
-- Fig. 4). APEX takes part only if it is in molecules per cell.
with levels as (
    select sample_id, protein_id, level
    from {{ ref('int_sample_references') }}
    where unit = 'per_cell'
    union all
    select sample_id, protein_id, apex as level
    from {{ ref('int_abundance') }}
    where is_confident and apex > 0 and is_apex_per_cell
)

select
    sample_id,
    protein_id,
    avg(level) as protein_level,
    count(*) as n_sources,
    stddev_samp(level) / avg(level) as relative_sd
from levels
group by sample_id, protein_id
having count(*) >= {{ var('min_sources') }}
