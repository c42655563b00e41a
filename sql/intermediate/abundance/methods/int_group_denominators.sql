-- Each protein's counts in each sample, with what they are divided by.
{{ config(tags='per_sample') }}

{% if not has_fasta() -%}
select
    counts.*,
    cast(null as double) as expected_peptides,
    cast(null as bigint) as observable_peptides,
    facts.ibaq_peptides,
    facts.protein_length,
    facts.protein_mass
from {{ ref('int_protein_counts') }} as counts
left join {{ ref('int_stated_facts') }} as facts
    on counts.sample_id = facts.sample_id and counts.protein_id = facts.protein_id
{%- else -%}
select
    counts.*,
    {%- if var('has_model') %}
    -- The protein was seen. Left near 0, its O_i would let one stray spectrum swamp the sample.
    greatest(whole.expected_peptides - coalesce(lost.expected_peptides, 0), 0.5) as expected_peptides,
    {%- else %}
    -- A ready O_i has no peptides behind it, and loses in proportion.
    whole.expected_peptides
    * (1 - coalesce(lost.theoretical_peptides / whole.theoretical_peptides, 0)) as expected_peptides,
    {%- endif %}
    whole.observable_peptides - coalesce(lost.observable_peptides, 0) as observable_peptides,
    whole.ibaq_peptides - coalesce(lost.ibaq_peptides, 0) as ibaq_peptides,
    proteins.protein_length,
    proteins.protein_mass
from {{ ref('int_protein_counts') }} as counts
inner join {{ ref('int_proteins') }} as proteins on counts.protein_id = proteins.protein_id
inner join {{ ref('int_protein_detectability') }} as whole on counts.protein_id = whole.protein_id
left join {{ ref('int_lost_peptides') }} as lost
    on counts.sample_id = lost.sample_id and counts.protein_id = lost.protein_id
{%- endif %}
