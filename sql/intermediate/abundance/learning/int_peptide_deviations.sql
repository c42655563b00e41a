-- What the response model learns: how far a unique peptide's log10 intensity lies from its protein's
-- mean, in the confident proteins that have three or more.
with confident as (
    select distinct plex_key, protein_id from {{ ref('int_protein_counts') }}
    where is_confident and intensity_kind is null
)

select
    shares.plex_key,
    shares.protein_id,
    shares.peptide_id,
    log10(shares.intensity) - avg(log10(shares.intensity)) over protein as deviation
from {{ ref('int_peptide_shares') }} as shares
inner join confident on shares.plex_key = confident.plex_key and shares.protein_id = confident.protein_id
where shares.is_unique and shares.peptide_id is not null and shares.intensity > 0
window protein as (partition by shares.plex_key, shares.protein_id)
qualify count(*) over protein >= 3
