-- Each run that holds something and is not excluded, with its plex: the mixture of labelled samples that it
-- was injected from. A label-free sample is a plex of one, under its own name.
-- That is the sample of its file's entry, else what a sheet says, else its experiment, else its own name. An
-- experiment pools only several runs of one condition, and those that a sheet lists one by one only if they
-- are fractions.
{{ config(materialized='table') }}

with sheet as (
    select
        source_id,
        run_in_file,
        coalesce(
            min(plex_id) filter (where has_plex and by_kind = 1),
            min(plex_id) filter (where has_plex)
        ) as plex_id,
        min(plex_id) as own_name,
        max(by_kind) > 0 as is_named,
        coalesce(min(condition) filter (where by_kind = 1), min(condition)) as condition,
        case when count(distinct fraction) = 1 then min(fraction) end as fraction,
        case when count(distinct injection) = 1 then min(injection) end as injection
    from {{ ref('int_sheet_runs') }}
    group by source_id, run_in_file
),

runs as (
    select
        runs.*,
        stated.experiment,
        stated.condition_in_file,
        stated.fraction_in_file,
        coalesce(stated.is_placeholder, false) as is_placeholder,
        sheet.source_id is not null as is_listed,
        coalesce(sheet.is_named, false) as is_named,
        sheet.own_name,
        sheet.fraction as listed_fraction,
        sheet.injection,
        coalesce(runs.entry_sample, sheet.plex_id) as given_plex,
        coalesce(runs.entry_condition, sheet.condition) as condition,
        coalesce(runs.entry_condition, sheet.condition, stated.condition_in_file) as factor
    from {{ ref('int_named_runs') }} as runs
    left join {{ ref('int_stated_runs') }} as stated
        on runs.run_id = stated.run_id and runs.entry_key = stated.entry_key
    left join sheet on runs.source_id = sheet.source_id and runs.run_in_file = sheet.run_in_file
    left join {{ ref('int_excluded_runs') }} as excluded
        on runs.source_id = excluded.source_id and runs.run_in_file = excluded.run_in_file
    where runs.n_records > 0 and excluded.source_id is null
),

parted as (
    select
        *,
        experiment || case
            when min(factor) over (partition by experiment) < max(factor) over (partition by experiment)
                then coalesce('_' || factor, '')
            else ''
        end as pool
    from runs
),

judged as (
    select
        *,
        coalesce(
            given_plex is null and pool is not null and not is_placeholder
            and min(run_id) over by_pool < max(run_id) over by_pool
            and (not is_named or min(fraction_in_file) over by_pool < max(fraction_in_file) over by_pool),
            false
        ) as is_pooled_by_file
    from parted
    window by_pool as (partition by pool)
)

select
    *,
    coalesce(given_plex, case when is_pooled_by_file then pool end, own_name, run_id) as plex_id
from judged
