-- The members of each group of a study.
select
    study,
    protein_id,
    protein_number,
    unnest(string_split(members, ';')) as member_id
from {{ ref('int_study_groups') }}
