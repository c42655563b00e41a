-- Protein per mRNA is log-normal (Lu et al. 2007, Fig. 4), so outliers are judged on its logarithm.
with scored as (
    select
        sample_id,
        method,
        protein_id,
        protein_level,
        mrna_level,
        ratio,
        case
            when stddev_samp(log10(ratio)) over proteins > 1e-9
                then
                    (log10(ratio) - avg(log10(ratio)) over proteins)
                    / stddev_samp(log10(ratio)) over proteins
        end as z_score,
        ratio_unit
    from {{ ref('int_protein_ratios') }}
    window proteins as (partition by sample_id, method)
)

{{ with_labels('scored', last='ratio_unit') }}
