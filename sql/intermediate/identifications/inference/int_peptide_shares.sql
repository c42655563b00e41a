-- What each protein has of each peptide in a plex, by our inference or, with a listed_id, by the file's.
-- A table of proteins gives rows without a peptide.
with shares as (
    {{ with_shares(ref('int_sample_peptides')) }}
),

plexes as (
    select distinct plex_key, plex_id from {{ ref('int_sample_keys') }}
)

select plexes.plex_id as sample_id, shares.*, shares.assigned_id as listed_id
from shares
left join plexes on shares.plex_key = plexes.plex_key
