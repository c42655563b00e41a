-- The samples that each column of levels is named for, by the nearest of its labels that is a name.
-- A sample's name wins over a run's, that over a condition's, and that over the stem of replicates
-- (wt for wt_1). Failing all, a label may hold a name among other words, which is `form` 5.
-- sample_id is NULL where a label fits several names equally.
{{ config(materialized='table') }}

with written as (
    select sample_id, sample_id as name, 0 as name_rank from {{ ref('int_samples') }}
    union all
    select distinct sample_id, run_id as name, 1 as name_rank from {{ ref('int_runs') }}
    where not is_channel
    union all
    select sample_id, condition as name, 2 as name_rank from {{ ref('int_samples') }}
),

keyed as (
    select *, {{ name_key('name') }} as name_key from written
),

sample_names as (
    select * from keyed
    union all
    select sample_id, '' as name, 3 as name_rank, {{ without_replicate('name_key') }} as name_key from keyed
    where name_rank = 0
),

labels as (
    select * from {{ ref('int_level_labels') }}
    where label not in ('', '_')
),

fitting as (
    select labels.*, sample_names.*
    from labels
    inner join sample_names on labels.label = sample_names.name
    where labels.form = 0
    union all
    select labels.*, sample_names.*
    from labels
    inner join sample_names on labels.label = sample_names.name_key
    where labels.form > 0 and (sample_names.name_rank < 3 or labels.form < 4 and labels.place <= 4)
),

held as (
    select
        labels.source_id,
        labels.column_name,
        labels.place,
        5 as form,
        labels.label,
        sample_names.*,
        first_value(sample_names.name_key) over (
            partition by labels.source_id, labels.column_name, labels.place
            order by length(sample_names.name_key) desc, sample_names.name_key asc
        ) as longest
    from labels
    inner join sample_names on instr(labels.label, sample_names.name_key) > 0
    where
        labels.form = 1 and labels.place in (1, 2, 4) and sample_names.name_rank < 3
        and regexp_matches(sample_names.name_key, '[^0-9_]..')
),

-- wt_heat_liver is of wt_heat rather than wt, but ko_vs_wt is of neither.
held_alone as (
    select * from held
    qualify bool_and(instr(longest, name_key) > 0) over (partition by source_id, column_name, place)
),

candidates as (
    select source_id, column_name, place, form, sample_id, name, name_rank from fitting
    union all
    select source_id, column_name, place, form, sample_id, name, name_rank from held_alone
    where name_key = longest
),

best as (
    select * from candidates
    qualify rank() over (
        partition by source_id, column_name order by place > 1, form = 5, place, form, name_rank
    ) = 1
)

select distinct
    source_id,
    column_name,
    place,
    form,
    name,
    name_rank,
    case when min(name) over rivals = max(name) over rivals then sample_id end as sample_id
from best
window rivals as (partition by source_id, column_name)
