-- Each protein's normalised quantity in each sample and reference channel, in log2.
select
    levels.study,
    scales.sample_id,
    levels.batch_number,
    levels.sample_number,
    levels.protein_number,
    scales.basis,
    scales.is_reference,
    levels.level + scales.shift - coalesce(offsets.plex_offset, 0) as log_quantity,
    levels.variance,
    levels.n_ions
from {{ ref('int_protein_levels') }} as levels
inner join {{ ref('int_sample_scales') }} as scales
    on levels.study = scales.study and levels.sample_number = scales.sample_number
left join {{ ref('int_plex_offsets') }} as offsets
    on
        levels.study = offsets.study
        and levels.batch_number = offsets.batch_number
        and levels.protein_number = offsets.protein_number
