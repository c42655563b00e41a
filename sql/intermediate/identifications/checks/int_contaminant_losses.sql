-- The targets that lose most of their signal in a sample to a contaminant that the FASTA lacks.
-- One that holds nearly all of the contaminant's peptides, or shares its row, may be the same protein.
{{ config(materialized='table', tags='per_sample') }}

with flagged as (
    select
        sample_id,
        listed_id,
        is_assigned,
        case when not is_assigned then peptide_id end as peptide_id,
        sum(spectral_count) as spectral_count,
        sum(intensity) as intensity
    from {{ ref('int_ions') }}
    where outcome = 'contaminant' and listed_id is not null
    group by sample_id, listed_id, is_assigned, case when not is_assigned then peptide_id end
),

sized as (
    select
        *,
        count(*) over (partition by sample_id, listed_id) as n_peptides
    from flagged
),

placed as (
    select
        sized.*,
        coalesce(places.protein_id, listed.protein_id) as protein_id
    from sized
    left join {{ ref('int_peptide_proteins') }} as places on sized.peptide_id = places.peptide_id
    left join {{ ref('int_listed_proteins') }} as listed
        on sized.sample_id = listed.sample_id and sized.listed_id = listed.listed_id and sized.is_assigned
),

lost as (
    select
        sample_id,
        protein_id,
        min(case when not is_assigned then listed_id end) as contaminant,
        bool_or(is_assigned) or count(*) >= greatest(0.8 * max(n_peptides), 2) as is_alike,
        sum(spectral_count) as spectral_count,
        sum(intensity) as intensity
    from placed
    {%- if has_fasta() %}
    where protein_id in (select proteins.protein_id from {{ ref('int_proteins') }} as proteins)
    {%- else %}
    where false
    {%- endif %}
    group by sample_id, protein_id
)

select
    lost.sample_id,
    lost.protein_id,
    lost.contaminant,
    lost.is_alike,
    coalesce(lost.intensity, lost.spectral_count) as lost_signal
from lost
left join {{ ref('int_protein_counts') }} as kept
    on lost.sample_id = kept.sample_id and lost.protein_id = kept.protein_id
where
    coalesce(
        lost.intensity > coalesce(kept.intensity, 0), lost.spectral_count > coalesce(kept.spectral_count, 0)
    )
