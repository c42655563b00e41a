-- Each protein's spectra in each label-free sample of each comparison, as far as they enter the totals.
-- Proteins are inferred once for all samples of a comparison. Sample by sample, one chance unique
-- peptide moves all the spectra that paralogs share, and that would pass for a change.
{{ config(materialized='table') }}

with sides as (
    select sides.*, samples.sample_key as plex_key
    from {{ ref('int_comparison_samples') }} as sides
    inner join {{ ref('int_study_samples') }} as samples on sides.sample_id = samples.sample_id
    where sides.kind = 'sides'
),

counted as (
    select plex_key, peptide_id, assigned_id, sum(spectral_count) as spectral_count
    from {{ ref('int_measurements') }}
    where spectral_count > 0 and plex_key in (select sides.plex_key from sides)
    group by plex_key, peptide_id, assigned_id
),

shares as (
    {{ with_shares('counted') }}
),

compared as (
    select sides.study, sides.comparison, sides.side, sides.sample_id, shares.*, counts.is_confident
    from shares
    inner join {{ ref('int_protein_counts') }} as counts
        on shares.plex_key = counts.sample_key and shares.protein_id = counts.protein_id
    inner join sides on shares.plex_key = sides.plex_key
    where shares.assigned_count > 0 and {{ is_in_totals() }}
),

pooled as (
    select
        comparison,
        peptide_id,
        sum(assigned_count) as spectral_count,
        {{ number(none) }} as intensity
    from compared
    where assigned_id is null
    group by comparison, peptide_id
),

protein_groups as (
    {{ protein_groups('pooled', 'comparison') }}
),

inferred as (
    {{ shared_peptides('pooled', 'protein_groups', 'comparison') }}
),

reassigned as (
    select
        compared.study,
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
            and case when compared.assigned_id is null then compared.peptide_id end = inferred.peptide_id
)

select
    study,
    comparison,
    side,
    sample_id,
    protein_id,
    sum(spectral_count) as spectral_count,
    bool_or(is_confident) as is_confident
from reassigned
where spectral_count > 0 and {{ is_target('protein_id') }}
group by study, comparison, side, sample_id, protein_id
