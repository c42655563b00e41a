-- The denominators of each target protein. O_i is the sum of its peptides' probabilities
-- (Lu et al. 2007), unless ready values are given: those replace the model's for all proteins.
{{ config(materialized='table') }}

with sums as (
    select
        protein_id,
        {{ peptide_sums() }}
    from {{ ref('int_peptide_detectability') }}
    group by protein_id
),

matches as (
    {{ match_ids(ref('stg_expected_peptides'), ref('int_fasta_keys')) }}
),

ready as (
    select
        matches.protein_id,
        avg(listed.level) as expected_peptides
    from {{ ref('stg_expected_peptides') }} as listed
    inner join matches on listed.id = matches.id
    where matches.is_first and {{ is_target('matches.protein_id') }}
    group by matches.protein_id
),

proteins as (
    select * from {{ ref('int_fasta_proteins') }}
    where kind = 'target'
)

select
    coalesce(proteins.protein_id, ready.protein_id) as protein_id,
    {%- for count in ['theoretical_peptides', 'observable_peptides', 'ibaq_peptides'] %}
    case when proteins.protein_id is not null then coalesce(sums.{{ count }}, 0) end as {{ count }},
    {%- endfor %}
    coalesce(ready.expected_peptides, sums.expected_peptides) as expected_peptides,
    proteins.protein_length,
    proteins.protein_mass
from proteins
left join sums on proteins.protein_id = sums.protein_id
full join ready on proteins.protein_id = ready.protein_id
