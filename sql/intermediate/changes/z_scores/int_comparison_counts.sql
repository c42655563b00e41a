-- Each protein's spectra in each sample of each comparison, as far as they enter the totals.
-- Proteins are inferred once for all samples of a comparison. Sample by sample, one chance unique
-- peptide moves all the spectra that paralogs share, and that would pass for a change.
{{ config(materialized='table', tags=['needs:int_comparison_samples', 'among:int_comparison_samples']) }}

with shares as (
    select
        shares.*,
        counts.is_confident
    from {{ ref('int_peptide_shares') }} as shares
    inner join {{ ref('int_protein_counts') }} as counts
        on shares.sample_id = counts.sample_id and shares.protein_id = counts.protein_id
    where
        shares.sample_id in (select sides.sample_id from {{ ref('int_comparison_samples') }} as sides)
        and shares.assigned_count > 0
        and {{ is_in_totals() }}
),

compared as (
    select
        sides.comparison,
        sides.side,
        shares.*
    from {{ ref('int_comparison_samples') }} as sides
    inner join shares on sides.sample_id = shares.sample_id
    where sides.kind = 'sides'
),

pooled as (
    select
        comparison,
        peptide_id,
        sum(assigned_count) as spectral_count,
        {{ number(none) }} as intensity
    from compared
    where listed_id is null
    group by comparison, peptide_id
),

protein_groups as (
    {{ protein_groups('pooled', 'comparison') }}
),

inferred as (
    {{ peptide_shares('pooled', 'protein_groups', 'comparison') }}
),

reassigned as (
    select
        compared.comparison,
        compared.side,
        compared.sample_id,
        coalesce(inferred.protein_id, compared.protein_id) as protein_id,
        compared.assigned_count * coalesce(inferred.share, 1) as spectral_count,
        compared.is_confident
    from compared
    left join inferred
        on
            compared.comparison = inferred.comparison
            and case when compared.listed_id is null then compared.peptide_id end = inferred.peptide_id
)

select
    comparison,
    side,
    sample_id,
    protein_id,
    sum(spectral_count) as spectral_count,
    bool_or(is_confident) as is_confident
from reassigned
where
    spectral_count > 0
    and protein_id in (select proteins.protein_id from {{ ref('int_proteins') }} as proteins)
group by comparison, side, sample_id, protein_id
