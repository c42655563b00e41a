-- What each protein has of each peptide in a sample, by our inference or, with a listed_id, by the file's.
-- A table of proteins gives rows without a peptide.
with shares as (
    {{ with_shares(ref('int_sample_peptides')) }}
)

select samples.sample_id, shares.*, shares.assigned_id as listed_id
from shares
left join {{ ref('int_sample_keys') }} as samples on shares.sample_key = samples.sample_key
