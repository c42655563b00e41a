-- The targets that lose most of their signal in a sample to a contaminant that the FASTA lacks.
-- One that holds nearly all of the contaminant's peptides, or shares its row, may be the same protein.
{{ config(materialized='table') }}

with flagged as (
    select
        plex_key,
        listed_id,
        is_assigned,
        assigned_id,
        case when not is_assigned then peptide_id end as peptide_id,
        sum(spectral_count) as spectral_count,
        sum(intensity) as intensity
    from {{ ref('int_ions') }}
    where outcome = 'contaminant' and listed_id is not null
    group by plex_key, listed_id, is_assigned, assigned_id, case when not is_assigned then peptide_id end
),

sized as (
    select
        *,
        count(*) over (partition by plex_key, listed_id) as n_peptides
    from flagged
),

placed as (
    select
        sized.*,
        coalesce(places.protein_id, sized.assigned_id) as protein_id
    from sized
    left join {{ ref('int_peptide_proteins') }} as places on sized.peptide_id = places.peptide_id
),

lost as (
    select
        plex_key,
        protein_id,
        min(case when not is_assigned then listed_id end) as contaminant,
        bool_or(is_assigned) or count(*) >= greatest(0.8 * max(n_peptides), 2) as is_alike,
        sum(spectral_count) as spectral_count,
        sum(intensity) as intensity
    from placed
    where
        protein_id in (
            select known.protein_id from {{ ref('int_fasta_keys') }} as known
            where {{ is_target('known.protein_id') }}
        )
    group by plex_key, protein_id
),

kept as (
    select
        plex_key, protein_id, sum(intensity) as intensity, sum({{ spectra_of_plex() }}) as spectral_count
    from {{ ref('int_protein_counts') }}
    where protein_id in (select lost.protein_id from lost)
    group by plex_key, protein_id
)

select
    lost.plex_key,
    lost.protein_id,
    lost.contaminant,
    lost.is_alike,
    coalesce(lost.intensity, lost.spectral_count) as lost_signal
from lost
left join kept on lost.plex_key = kept.plex_key and lost.protein_id = kept.protein_id
where
    coalesce(
        lost.intensity > coalesce(kept.intensity, 0), lost.spectral_count > coalesce(kept.spectral_count, 0)
    )
