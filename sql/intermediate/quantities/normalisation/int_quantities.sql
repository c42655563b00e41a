-- Each protein's normalised quantity in each sample, in log2.
select
    levels.study,
    scales.sample_id,
    levels.batch_number,
    levels.sample_number,
    levels.protein_number,
    scales.basis,
    levels.level + scales.shift as log_quantity,
    levels.variance,
    levels.n_ions
from {{ ref('int_protein_levels') }} as levels
inner join {{ ref('int_sample_scales') }} as scales
    on levels.study = scales.study and levels.sample_number = scales.sample_number
