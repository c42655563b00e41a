select
    changes.study,
    changes.comparison,
    changes.protein_id,
    coalesce(named.gene, names.gene) as gene,
    coalesce(named.name, names.name) as name,
    changes.estimate as log2_fold_change,
    changes.estimate - {{ margin_95('changes.variance', 'changes.df') }} as log2_fold_change_low,
    changes.estimate + {{ margin_95('changes.variance', 'changes.df') }} as log2_fold_change_high,
    changes.p_value,
    changes.q_value,
    changes.mean_level
from {{ ref('int_mrna_changes') }} as changes
left join {{ ref('int_named_groups') }} as named
    on changes.study = named.study and changes.protein_number = named.protein_number
left join {{ ref('int_protein_names') }} as names on changes.protein_id = names.protein_id
