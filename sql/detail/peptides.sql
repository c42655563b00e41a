{{ config(tags='per_sample') }}

-- Of the spellings that differ only in I and L, show the protein's own.
with spellings as (
    select
        peptide_id,
        min(peptide) as peptide
    from {{ ref('stg_peptides') }}
    group by peptide_id
),

channels as (
    select sample_key, peptide_id, assigned_id, sum(intensity) as intensity
    from {{ ref('int_channel_measurements') }}
    group by sample_key, peptide_id, assigned_id
)

select
    samples.sample_id,
    shares.protein_id,
    coalesce(
        substring(proteins.sequence, places.peptide_start, length(spellings.peptide)),
        spellings.peptide
    ) as peptide,
    places.peptide_start,
    shares.is_unique,
    shares.share,
    case when not samples.is_channel then shares.spectral_count end as spectral_count,
    case when samples.is_channel then channels.intensity else shares.intensity end as intensity,
    shares.intensity_share
from {{ ref('int_peptide_shares') }} as shares
inner join {{ ref('int_sample_keys') }} as samples on shares.plex_key = samples.plex_key
inner join {{ ref('int_proteins') }} as proteins on shares.protein_id = proteins.protein_id
inner join spellings on shares.peptide_id = spellings.peptide_id
left join {{ ref('int_peptide_proteins') }} as places
    on shares.peptide_id = places.peptide_id and shares.protein_id = places.protein_id
left join channels
    on
        samples.sample_key = channels.sample_key
        and shares.peptide_id = channels.peptide_id
        and coalesce(shares.assigned_id, '') = coalesce(channels.assigned_id, '')
where {{ has_share() }} and samples.role = 'sample'
