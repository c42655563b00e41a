-- What the files state of each run. An experiment is the runs that one file gives the same sample; it
-- takes that file's name too if another file, or a run outside it, has its name.
-- One experiment for all the project's runs, with no fractions and no labels, is a placeholder.
with runs as (
    select
        run_id,
        entry_key,
        min(file_name) filter (where stated_sample is not null) as file_name,
        min(stated_sample) as stated_sample,
        min(stated_condition) as stated_condition,
        min(stated_fraction) as stated_fraction,
        bool_or(has_channels) as has_channels
    from {{ ref('int_named_runs') }}
    where coalesce(stated_sample, stated_condition, stated_fraction) is not null
    group by run_id, entry_key
),

shared_names as (
    select stated_sample as shared_name from runs
    group by stated_sample
    having count(distinct file_name) > 1
    union distinct
    select run_id as shared_name from runs
    where run_id <> stated_sample
),

whole as (
    select
        count(distinct stated_sample) = 1 and count(distinct stated_fraction) < 2
        and count(distinct stated_condition) < 2 and not bool_or(has_channels) as is_placeholder
    from runs
)

select
    runs.run_id,
    runs.entry_key,
    case when shared_names.shared_name is null then '' else runs.file_name || '/' end
    || runs.stated_sample as experiment,
    case
        when lower(runs.stated_condition) not in ('not defined', 'undefined') then runs.stated_condition
    end as condition_in_file,
    case when not whole.is_placeholder then runs.stated_fraction end as fraction_in_file,
    whole.is_placeholder
from runs
cross join whole
left join shared_names on runs.stated_sample = shared_names.shared_name
