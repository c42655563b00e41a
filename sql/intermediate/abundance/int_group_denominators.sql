-- What each protein is divided by in each sample. Under the policy `unique`, peptides that occur
-- outside the group were not counted, so they leave the denominators too.
{%- set is_unique = var('shared_peptides') == 'unique' %}
{{ config(materialized='table' if is_unique else 'view', tags='per_sample') }}

{%- if is_unique %}

with lost as (
    select
        counts.sample_id,
        counts.protein_id,
        sum(shared.theoretical_peptides) as theoretical_peptides,
        sum(shared.expected_peptides) as expected_peptides,
        sum(shared.observable_peptides) as observable_peptides,
        sum(shared.ibaq_peptides) as ibaq_peptides
    from {{ ref('int_protein_counts') }} as counts
    inner join {{ ref('int_shared_peptide_sums') }} as shared on counts.protein_id = shared.protein_id
    where
        not counts.is_assigned
        and not list_has_all(string_split(counts.members, ';'), shared.sharer_ids)
    group by counts.sample_id, counts.protein_id
)
{%- endif %}

select
    counts.*,
    {%- if is_unique %}
    -- A ready O_i has no peptides behind it, and loses in proportion.
    whole.expected_peptides - coalesce(
        lost.expected_peptides,
        whole.expected_peptides * lost.theoretical_peptides / whole.theoretical_peptides,
        0
    ) as expected_peptides,
    whole.observable_peptides - coalesce(lost.observable_peptides, 0) as observable_peptides,
    whole.ibaq_peptides - coalesce(lost.ibaq_peptides, 0) as ibaq_peptides
    {%- else %}
    whole.expected_peptides,
    whole.observable_peptides,
    whole.ibaq_peptides
    {%- endif %}
from {{ ref('int_protein_counts') }} as counts
inner join {{ ref('int_protein_detectability') }} as whole on counts.protein_id = whole.protein_id
{%- if is_unique %}
left join lost on counts.sample_id = lost.sample_id and counts.protein_id = lost.protein_id
{%- endif %}
