-- The Z-score of Lu et al. 2007 on spectral counts, and the fold change of APEX.
with scored as (
    select
        *,
        {{ proportion_z_score('count_a', 'total_a', 'count_b', 'total_b') }} as z_score
    from {{ ref('int_compared_proteins') }}
),

tested as (
    select
        *,
        {{ normal_p_value('z_score') }} as p_value
    from scored
),

adjusted as (
    {{ with_q_values('tested', 'comparison') }}
)

select
    adjusted.comparison,
    adjusted.protein_id,
    proteins.gene,
    adjusted.count_a as spectral_count_a,
    adjusted.count_b as spectral_count_b,
    adjusted.fold_change,
    adjusted.z_score,
    adjusted.p_value,
    adjusted.q_value
from adjusted
inner join {{ ref('int_proteins') }} as proteins on adjusted.protein_id = proteins.protein_id
