-- Every abundance index, for the proteins that enter a sample's totals.
--   APEX   C (n p / O) / sum(n p / O)             Lu et al. 2007; Vogel and Marcotte 2008, eq. 1
--   emPAI  10^(observed / observable) - 1         Ishihama et al. 2005, eqs. 1 to 4
--   NSAF   (n / length) / sum(n / length)         Zybailov et al. 2006; dNSAF, Zhang et al. 2010
--   iBAQ   intensity / theoretical peptides       Schwanhausser et al. 2011
--   TPA    intensity / sum(intensity) / mass      Wisniewski et al. 2012
{{ config(tags=['per_sample', 'cached']) }}

with inputs as (
    select
        counts.*,
        proteins.protein_length,
        proteins.protein_mass,
        observed.observed_peptides,
        top3.top3_peptides,
        top3.top3,
        {{ divide('observed.observed_peptides', 'counts.observable_peptides') }} as pai
    from {{ ref('int_group_denominators') }} as counts
    inner join {{ ref('int_proteins') }} as proteins on counts.protein_id = proteins.protein_id
    left join {{ ref('int_observed_peptides') }} as observed
        on counts.sample_id = observed.sample_id and counts.protein_id = observed.protein_id
    left join {{ ref('int_top3') }} as top3
        on counts.sample_id = top3.sample_id and counts.protein_id = top3.protein_id
    where {{ is_in_totals() }}
),

indices as (
    select
        *,
        spectral_count * coalesce(protein_probability, 1)
        / {{ positive('expected_peptides') }} as corrected_count,
        -- Past this, sums of emPAI would overflow a double.
        case when pai < 300 then power(10, pai) - 1 end as empai,
        {{ divide('spectral_count', 'protein_length') }} as saf,
        {{ divide('distributed_count', 'protein_length') }} as distributed_saf,
        {{ divide('intensity', 'ibaq_peptides') }} as ibaq,
        coalesce(
            {{ number(var('total_molecules')) }},
            {{ number(var('molecules_per_protein')) }}
            * sum(cast(is_confident as integer)) over (partition by sample_id),
            1
        ) as apex_total
    from inputs
)

select
    *,
    apex_total * {{ share_of('corrected_count') }} as apex,
    {{ divide('apex_total', 'sum(corrected_count) over (partition by sample_id)') }} as apex_factor,
    100 * {{ share_of('empai') }} as empai_mol_percent,
    100 * {{ share_of('empai * protein_mass') }} as empai_weight_percent,
    {{ share_of('saf') }} as nsaf,
    {{ share_of('distributed_saf') }} as dnsaf,
    {{ share_of('ibaq') }} as ribaq,
    1e9 * {{ share_of('intensity') }} / protein_mass as tpa
from indices
