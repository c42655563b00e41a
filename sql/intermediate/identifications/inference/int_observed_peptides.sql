-- emPAI's numerator, counted in one of the three ways of Ishihama et al. 2005:
--   ions            unique parent ions: each charge state and modified form
--   sequences       unique sequences
--   nonoverlapping  unique sequences, without those that a missed cleavage makes of shorter ones
{{ config(materialized='table', tags='per_sample') }}

select
    sample_id,
    protein_id,
    sum(share{{ ' * n_ions' if var('empai_count') == 'ions' }}) as observed_peptides
{%- if var('empai_count') == 'nonoverlapping' %}
from {{ ref('int_nonoverlapping_peptides') }}
{%- else %}
from {{ ref('int_peptide_shares') }}
{%- endif %}
where share > 0 and n_ions > 0
group by sample_id, protein_id
