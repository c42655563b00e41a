-- The members of every group that a study meets: inferred by us, or listed by a file.
{{ config(materialized='table') }}

with claims as (
    select study, protein_id, members, is_confident, false as is_listed
    from {{ ref('int_unique_peptides') }}
    union distinct
    select
        samples.study,
        counts.protein_id,
        counts.members,
        doubted.study is null as is_confident,
        true as is_listed
    from {{ ref('int_protein_counts') }} as counts
    inner join {{ ref('int_study_samples') }} as samples on counts.sample_key = samples.sample_key
    left join {{ ref('int_doubted_proteins') }} as doubted
        on
            samples.study = doubted.study
            and counts.plex_key = doubted.plex_key
            and counts.protein_id = doubted.protein_id
    where counts.is_assigned
)

select
    study,
    protein_id,
    members,
    is_confident,
    is_listed,
    unnest(string_split(members, ';')) as member_id
from claims
