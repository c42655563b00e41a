-- emPAI's numerator, counted in one of the three ways of Ishihama et al. 2005:
--   ions            unique parent ions: each charge state and modified form
--   sequences       unique sequences
--   nonoverlapping  unique sequences, without those that a missed cleavage makes of shorter ones
{{ config(materialized='table', tags='per_sample') }}

with seen as (
    select * from {{ ref('int_peptide_shares') }}
    where share > 0 and n_ions > 0
),

counted as (
    {%- if var('empai_count') == 'nonoverlapping' %}
    select seen.*
    from seen
    inner join (
        select peptide_id, max(length(peptide)) as peptide_length
        from {{ ref('stg_peptides') }}
        group by peptide_id
    ) as lengths on seen.peptide_id = lengths.peptide_id
    left join {{ ref('int_peptide_proteins') }} as places
        on seen.peptide_id = places.peptide_id and seen.protein_id = places.protein_id
    -- A peptide holds another if one that starts no earlier ends no later.
    qualify coalesce(
        places.peptide_start + lengths.peptide_length
        < min(places.peptide_start + lengths.peptide_length) over (
            partition by seen.sample_id, seen.protein_id
            order by places.peptide_start desc, lengths.peptide_length asc
            rows between unbounded preceding and 1 preceding
        ),
        true
    )
    {%- else %}
    select * from seen
    {%- endif %}
)

select
    sample_id,
    protein_id,
    sum(share {{ '* n_ions' if var('empai_count') == 'ions' }}) as observed_peptides
from counted
group by sample_id, protein_id
