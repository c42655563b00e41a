-- Every id in the FASTA headers. A lower key_rank is the surer name for a protein.
with proteins as (
    select * from {{ ref('int_fasta_proteins') }}
),

other_ids as (
    select
        protein_id,
        unnest(other_ids) as id
    from {{ ref('stg_proteome') }}
),

named as (
    select protein_id, accession as id, 0 as certainty from proteins
    union all
    select protein_id, gene as id, 1 as certainty from proteins
    union all
    select protein_id, id, 1 as certainty from other_ids
),

ranked as (
    select
        named.id,
        named.protein_id,
        proteins.protein_rank,
        named.certainty + case when proteins.kind = 'target' then 0 else 10 end as key_rank
    from named
    inner join proteins on named.protein_id = proteins.protein_id
)

{{ id_keys('ranked') }}
