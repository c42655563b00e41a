-- Protein per mRNA is log-normal (Lu et al. 2007, Fig. 4), so outliers are judged on its logarithm.
{{ config(tags=['per_sample', 'cached', 'needs:int_mrna_levels']) }}

with protein as (
    select sample_id, method, protein_id, estimate from {{ ref('int_estimates') }}
    union all
    select sample_id, 'averaged' as method, protein_id, protein_level as estimate
    from {{ ref('int_averaged_protein') }}
),

ratios as (
    select
        protein.sample_id,
        protein.method,
        protein.protein_id,
        protein.estimate as protein_level,
        mrna.mrna_level,
        log10(protein.estimate / mrna.mrna_level) as log_ratio
    from protein
    inner join {{ ref('int_averaged_mrna') }} as mrna
        on protein.sample_id = mrna.sample_id and protein.protein_id = mrna.protein_id
    where {{ has_levels('protein.sample_id') }}
),

scored as (
    select
        sample_id,
        method,
        protein_id,
        protein_level,
        mrna_level,
        protein_level / mrna_level as ratio,
        case
            when stddev_samp(log_ratio) over proteins > 1e-9
                then (log_ratio - avg(log_ratio) over proteins) / stddev_samp(log_ratio) over proteins
        end as z_score
    from ratios
    window proteins as (partition by sample_id, method)
)

{{ with_labels('scored') }}
