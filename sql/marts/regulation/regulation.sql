select
    classes.study,
    classes.comparison,
    named.protein_id,
    named.gene,
    named.name,
    classes.regulation,
    classes.p as protein_log2_fold_change,
    classes.q_value_p as protein_q_value,
    classes.m as mrna_log2_fold_change,
    classes.q_value_m as mrna_q_value,
    classes.p - classes.m as ratio_log2_fold_change,
    classes.p - classes.m - classes.ratio_margin as ratio_log2_fold_change_low,
    classes.p - classes.m + classes.ratio_margin as ratio_log2_fold_change_high,
    classes.p_ratio as ratio_p_value,
    classes.q_ratio as ratio_q_value,
    classes.is_bound
from {{ ref('int_regulation') }} as classes
inner join {{ ref('int_named_groups') }} as named
    on classes.study = named.study and classes.protein_number = named.protein_number
