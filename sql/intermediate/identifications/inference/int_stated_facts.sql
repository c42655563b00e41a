-- What each sample's own tables say of its proteins. An average residue weighs 111 Da.
{{ config(tags='per_sample') }}

with files as (
    select distinct sample_id, source_id from {{ ref('int_runs') }}
    where not is_superseded
)

select
    files.sample_id,
    facts.protein_id,
    min(facts.description) as description,
    min(facts.protein_length) as protein_length,
    coalesce(min(facts.mass), 111e0 * min(facts.protein_length)) as protein_mass,
    min(facts.ibaq_peptides) as ibaq_peptides
from files
inner join {{ ref('stg_protein_facts') }} as facts on files.source_id = facts.source_id
group by files.sample_id, facts.protein_id
