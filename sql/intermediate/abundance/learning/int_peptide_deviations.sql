-- What the response model learns: how far a unique peptide's log10 intensity lies from its protein's
-- mean, in the confident proteins that have three or more.
select
    shares.sample_id,
    shares.protein_id,
    shares.peptide_id,
    log10(shares.intensity) - avg(log10(shares.intensity)) over protein as deviation
from {{ ref('int_peptide_shares') }} as shares
inner join {{ ref('int_protein_counts') }} as counts
    on shares.sample_key = counts.sample_key and shares.protein_id = counts.protein_id
where
    shares.is_unique and shares.peptide_id is not null and shares.intensity > 0
    and counts.is_confident and counts.intensity_kind is null
window protein as (partition by shares.sample_id, shares.protein_id)
qualify count(*) over protein >= 3
