{{ config(tags='per_study') }}

select
    changes.study,
    changes.comparison,
    named.protein_id,
    named.gene,
    named.name,
    named.members,
    changes.log2_fold_change,
    changes.low as log2_fold_change_low,
    changes.high as log2_fold_change_high,
    changes.p_value,
    changes.q_value,
    changes.test,
    changes.n_a as n_found_a,
    changes.n_b as n_found_b,
    changes.caveat
from {{ ref('int_changes') }} as changes
inner join {{ ref('int_named_groups') }} as named
    on changes.study = named.study and changes.protein_number = named.protein_number
