select
    members.study,
    members.protein_id,
    members.member_id,
    names.gene
from {{ ref('int_group_members') }} as members
left join {{ ref('int_protein_names') }} as names on members.member_id = names.protein_id
