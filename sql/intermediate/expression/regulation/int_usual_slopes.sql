-- What all genes of a comparison share. The usual slope is the median of P / M where the mRNA clearly
-- changes, if 20 genes do. Instruments compress protein ratios, so the classes expect b M of a protein that
-- follows its mRNA, b being that slope held within 0.5 to 1.
with slopes as (
    select
        study,
        comparison,
        case when q_value_m < 0.05 and abs(m) * width >= 0.5 and not is_bound then p / m end as slope
    from {{ ref('int_changes_of_both') }}
),

usual as (
    select study, comparison, case when count(slope) >= 20 then median(slope) end as usual_slope
    from slopes
    group by study, comparison
)

select
    usual.*,
    least(greatest(coalesce(usual.usual_slope, 1), 0.5), 1) as b,
    coalesce(moments.rho, 0) as rho
from usual
left join {{ ref('int_sample_moments') }} as moments
    on usual.comparison = moments.comparison and moments.left_out = 'nothing'
