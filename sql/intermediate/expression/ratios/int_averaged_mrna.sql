-- mRNA averaged over at least min_sources sources (Lu et al. 2007, Fig. 4).
select
    sample_id,
    protein_id,
    avg(level) as mrna_level,
    count(*) as n_sources,
    {{ divide('stddev_samp(level)', 'avg(level)') }} as relative_sd,
    bool_and(is_per_cell) as is_per_cell
from {{ ref('int_sample_mrna') }}
group by sample_id, protein_id
having count(*) >= {{ var('min_sources') }}
