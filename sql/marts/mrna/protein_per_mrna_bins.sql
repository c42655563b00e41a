-- Bins of 20 proteins, in order of mRNA (Lu et al. 2007, Fig. 4b) or of protein per mRNA (Fig. 5a, b).
with ranked as (
    select
        ratios.*,
        orders.binned_by,
        proteins.protein_mass,
        row_number() over (
            partition by ratios.sample_id, ratios.method, orders.binned_by
            order by
                cast(case orders.binned_by when 'mrna' then ratios.mrna_level else ratios.ratio end as float),
                ratios.protein_id
        ) as place
    from {{ ref('int_protein_ratios') }} as ratios
    inner join {{ ref('int_proteins') }} as proteins on ratios.protein_id = proteins.protein_id
    cross join (values ('mrna'), ('ratio')) as orders (binned_by)
    where ratios.is_analysed
)

select
    sample_id,
    method,
    binned_by,
    cast(ceil(place / 20) as integer) as bin,
    count(*) as n_proteins,
    avg(mrna_level) as mean_mrna,
    stddev_samp(mrna_level) as sd_mrna,
    avg(protein_level) as mean_protein,
    stddev_samp(protein_level) as sd_protein,
    avg(ratio) as mean_ratio,
    avg(protein_mass) as mean_mass,
    100 * stddev_samp(protein_mass) / avg(protein_mass) as mass_cv_percent
from ranked
group by sample_id, method, binned_by, cast(ceil(place / 20) as integer)
