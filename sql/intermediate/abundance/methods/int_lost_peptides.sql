-- The part of a protein's denominators that occurs outside its group in a sample. The policy
-- `unique` does not count such peptides, so it must not expect them. Empty under other policies.
{{ config(materialized='table') }}

select
    counts.sample_id,
    counts.protein_id,
    sum(shared.theoretical_peptides) as theoretical_peptides,
    sum(shared.expected_peptides) as expected_peptides,
    cast(sum(shared.observable_peptides) as bigint) as observable_peptides,
    cast(sum(shared.ibaq_peptides) as bigint) as ibaq_peptides
from {{ ref('int_protein_counts') }} as counts
inner join {{ ref('int_shared_peptide_sums') }} as shared on counts.protein_id = shared.protein_id
where
    not counts.is_assigned
    and not list_has_all(string_split(counts.members, ';'), shared.sharer_ids)
group by counts.sample_id, counts.protein_id
