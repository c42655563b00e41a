-- The part of each protein's denominators that it shares with each set of other proteins.
-- Only the policy `unique` needs it.
{{ config(materialized='table') }}

with peptides as (
    select * from {{ ref('int_theoretical_peptides') }}
    where {{ 'true' if var('shared_peptides') == 'unique' else 'false' }}
),

sharers as (
    select
        peptide_key,
        list_sort(list(distinct protein_id)) as sharer_ids
    from peptides
    group by peptide_key
    having min(protein_id) < max(protein_id)
)

select
    peptides.protein_id,
    sharers.sharer_ids,
    {{ peptide_sums() }}
from peptides
inner join sharers on peptides.peptide_key = sharers.peptide_key
group by peptides.protein_id, sharers.sharer_ids
