-- The scale of each sample within its batch, plus that of the batch: the median difference of its
-- proteins' means from their mean over all batches. A protein of one batch alone says nothing of that.
{{ config(tags=['per_study', 'transient']) }}

with means as (
    select
        levels.study,
        levels.batch_number,
        avg(levels.mean_level + levels.deviation - scales.scale) as mean_level,
        levels.protein_number
    from {{ ref('int_scaling_levels') }} as levels
    inner join {{ ref('int_steady_scales_3') }} as scales
        on levels.study = scales.study and levels.sample_number = scales.sample_number
    group by levels.study, levels.batch_number, levels.protein_number
),

differences as (
    select *, mean_level - avg(mean_level) over (partition by study, protein_number) as difference
    from means
    qualify count(*) over (partition by study, protein_number) > 1
),

batches as (
    select study, batch_number, median(difference) as scale
    from differences
    group by study, batch_number
)

select
    samples.study,
    samples.sample_number,
    coalesce(scales.scale, 0) + coalesce(batches.scale, 0) as scale
from {{ ref('int_study_samples') }} as samples
left join {{ ref('int_steady_scales_3') }} as scales
    on samples.study = scales.study and samples.sample_number = scales.sample_number
left join batches on samples.study = batches.study and samples.batch_number = batches.batch_number
