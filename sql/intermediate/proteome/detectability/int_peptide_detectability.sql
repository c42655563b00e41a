-- Each theoretical peptide: the model's probability that it is seen, and which denominators it is in.
-- Observable (Ishihama et al. 2005) is fully cleaved, in the scan range when doubly charged, and
-- predicted to elute within the window. Probabilities are multiples of 2^-24, so sums are exact.
{{ config(materialized='table') }}

{%- set low_mz, high_mz = var('scan_range') %}
{%- set shortest, longest = var('ibaq_length') %}

with retention as (
    select
        {%- for term in residues() + ['intercept', 'earliest'] %}
        max(coefficient) filter (where term = '{{ term }}') as rt_{{ term | lower }},
        {%- endfor %}
        max(coefficient) filter (where term = 'latest') as rt_latest
    from {{ ref('stg_retention_model') }}
),

scored as (
    select
        digest.*,
        retention.*,
        {%- if var('has_model') %}
        detectability(digest.peptide, digest.flank_before, digest.flank_after) as probability
        {%- else %}
        cast(null as double) as probability
        {%- endif %}
    from {{ ref('int_digest') }} as digest
    cross join retention
)

select
    protein_id,
    peptide_start,
    peptide_length,
    cast(floor(probability * 16777216) / 16777216 as float) as probability,
    missed_cleavages = 0 and peptide_length between {{ shortest }} and {{ longest }} as is_ibaq,
    case
        when missed_cleavages > 0 then false
        when peptide_mass / 2 + 1.007276 not between {{ low_mz }} and {{ high_mz }} then false
        {%- if var('retention_filter') %}
        else
            rt_intercept
            {%- for residue in residues() %}
            + n_{{ residue | lower }} * rt_{{ residue | lower }}
            {%- endfor %} between rt_earliest and rt_latest
        {%- else %}
        else true
        {%- endif %}
    end as is_observable
from scored
