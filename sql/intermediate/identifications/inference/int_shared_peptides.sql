-- What each group has of each peptide that is in several proteins. Any other peptide is all its protein's.
{{ config(materialized='table') }}

with unassigned as not materialized (
    select * from {{ ref('int_sample_peptides') }}
    where assigned_id is null
),

shares as (
    {{ shared_peptides('unassigned', ref('int_protein_groups'), 'plex_key') }}
)

select
    plex_key, peptide_id, protein_id, is_unique,
    share, intensity_share, distributed_share, assigned_count
from shares
where {{ has_share() }} or distributed_share > 0
