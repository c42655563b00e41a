-- Every id that names a protein: from its header, from an alias table, or because a table of ready
-- O_i values lists a protein that the FASTA does not have.
{{ config(materialized='table') }}

with aliases as (
    select
        matches.id,
        matches.protein_id,
        proteins.protein_rank,
        case when proteins.kind = 'target' then 2 else 12 end as key_rank
    from {{ ref('int_alias_matches') }} as matches
    inner join {{ ref('int_fasta_proteins') }} as proteins on matches.protein_id = proteins.protein_id
),

fasta_keys as (
    select * from {{ ref('int_header_keys') }}
    union all
    {{ id_keys('aliases') }}
),

matches as (
    {{ match_ids(ref('stg_expected_peptides'), 'fasta_keys') }}
),

outside_fasta as (
    select distinct
        id,
        id as protein_id,
        2147483647 as protein_rank,
        20 as key_rank
    from {{ ref('stg_expected_peptides') }}
    where id not in (select matches.id from matches)
),

all_keys as (
    select * from fasta_keys
    union all
    {{ id_keys('outside_fasta') }}
)

select
    id_key,
    spelling,
    protein_id,
    protein_rank,
    min(key_rank) as key_rank
from all_keys
group by id_key, spelling, protein_id, protein_rank
