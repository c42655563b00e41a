-- Each sample's scale by the proteins that scale_by names: their mean deviation from their own means.
-- A second pass allows for those that some samples lack.
with named as (
    select distinct members.study, members.protein_number
    from {{ ref('int_group_members') }} as members
    inner join {{ ref('int_id_matches') }} as matches on members.member_id = matches.protein_id
    inner join {{ ref('stg_scaling_proteins') }} as listed on matches.id = listed.id
    where coalesce(listed.study, members.study) = members.study
),

deviations as (
    select levels.*, levels.level - avg(levels.level) over protein as deviation
    from {{ ref('int_protein_levels') }} as levels
    inner join named on levels.study = named.study and levels.protein_number = named.protein_number
    window protein as (partition by levels.study, levels.protein_number)
),

first_scales as (
    select *, avg(deviation) over (partition by study, sample_number) as scale from deviations
),

corrected as (
    select *, deviation + avg(scale) over (partition by study, protein_number) as scaled from first_scales
)

select study, sample_number, avg(scaled) as scale
from corrected
group by study, sample_number
