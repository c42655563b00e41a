-- What a sample's files themselves say of each protein: its members and confidence and, for a project
-- without a FASTA, its size. An average residue weighs 111 Da.
with stating as (
    select * from {{ ref('int_ions') }}
    where outcome = 'accepted' and (is_assigned or coalesce(protein_probability, protein_q_value) is not null)
),

shares as (
    {{ with_shares('stating') }}
)

select
    shares.plex_key,
    shares.protein_id,
    min(shares.listed_id) as listed_id,
    max(shares.protein_probability) as protein_probability,
    min(shares.protein_q_value) as protein_q_value,
    min(facts.protein_length) as stated_length,
    coalesce(min(facts.mass), 111e0 * min(facts.protein_length)) as stated_mass,
    min(facts.ibaq_peptides) as stated_ibaq_peptides
from shares
left join {{ ref('stg_protein_facts') }} as facts
    on shares.source_id = facts.source_id and shares.assigned_id = facts.protein_id
where {{ has_share() }}
group by shares.plex_key, shares.protein_id
