-- The Z-score of Lu et al. 2007 on pooled spectra, the fold change of APEX, and the test that
-- allows for the variation of replicates.
with scored as (
    select
        compared.*,
        {{ proportion_z_score('count_a', 'total_a', 'count_b', 'total_b') }} as z_score,
        replicates.p_value as replicate_p_value
    from {{ ref('int_compared_proteins') }} as compared
    left join {{ ref('int_replicate_tests') }} as replicates
        on compared.comparison = replicates.comparison and compared.protein_id = replicates.protein_id
),

tested as (
    select
        *,
        {{ normal_p_value('z_score') }} as p_value
    from scored
),

pooled_adjusted as (
    {{ with_q_values('tested', 'comparison') }}
),

adjusted as (
    {{ with_q_values('pooled_adjusted', 'comparison', 'replicate_p_value', 'replicate_q_value') }}
)

select
    adjusted.comparison,
    adjusted.protein_id,
    names.gene,
    adjusted.count_a as spectral_count_a,
    adjusted.count_b as spectral_count_b,
    case when least(adjusted.count_a, adjusted.count_b) >= 0.5 then adjusted.fold_change end as fold_change,
    adjusted.z_score,
    adjusted.p_value,
    adjusted.q_value,
    adjusted.replicate_p_value,
    adjusted.replicate_q_value,
    names.name
from adjusted
inner join {{ ref('int_protein_names') }} as names on adjusted.protein_id = names.protein_id
