-- Each row of each sheet, with the runs that it names, if any.
-- A sheet's column of runs is that in which most names are known. Those of the column that the reader
-- took for it count twice, so that a few missing runs do not hand it to another.
-- A sheet of labels that names no run holds for every labelled one.
-- plex_id is what the run was injected from: a label-free sample, or a mixture of labelled ones. For the
-- latter, the row's own sample and condition are those of one channel.
{{ config(materialized='table') }}

with cells as (
    select * from {{ ref('int_sheet_cells') }}
    where run_rank is not null
),

matches as (
    select
        cells.*,
        matches.by_kind,
        matches.known_name
    from cells
    left join {{ ref('int_name_matches') }} as matches
        on
            cells.sheet_id = matches.sheet_id and cells.place = matches.place
            and cells.listed_name = matches.listed_name
),

scores as (
    select
        sheet_id,
        place,
        run_rank,
        count(distinct case when by_kind is not null then listed_name end)
        * case when run_rank = 1 then 2 else 1 end as score
    from matches
    group by sheet_id, place, run_rank
),

chosen as (
    select sheet_id, place from scores
    qualify row_number() over (partition by sheet_id order by score desc, run_rank asc) = 1
),

runs as (
    select
        runs.*,
        stated.experiment,
        bool_or(runs.has_channels) over (partition by runs.run_id, runs.entry_key) as is_labelled
    from {{ ref('int_named_runs') }} as runs
    left join {{ ref('int_stated_runs') }} as stated
        on runs.run_id = stated.run_id and runs.entry_key = stated.entry_key
),

names_of_runs as (
    select *, unnest([1, 2, 3]) as kind from runs
),

by_name as (
    select
        matches.sheet_id,
        matches.row_in_sheet,
        matches.by_kind,
        runs.source_id,
        runs.run_in_file,
        runs.is_labelled,
        case
            when
                contains(matches.known_name, '/')
                or length(matches.known_name) < length({{ last_part('matches.listed_name') }})
                then matches.known_name
            else {{ last_part('matches.listed_name') }}
        end as own_name
    from matches
    inner join chosen on matches.sheet_id = chosen.sheet_id and matches.place = chosen.place
    inner join names_of_runs as runs
        on
            matches.by_kind = runs.kind
            and matches.known_name
            = case runs.kind when 1 then runs.run_id when 2 then runs.file_name else runs.experiment end
    qualify matches.by_kind = min(matches.by_kind) over (
        partition by matches.sheet_id, runs.source_id, runs.run_in_file
    )
),

named as (
    select * from by_name
    union all
    select
        sheet.sheet_id, sheet.row_in_sheet, 0 as by_kind,
        runs.source_id, runs.run_in_file, runs.is_labelled, runs.run_id as own_name
    from {{ ref('stg_samples') }} as sheet
    cross join runs
    where
        sheet.fits_any_run and runs.is_labelled
        and sheet.sheet_id not in (select by_name.sheet_id from by_name)
),

placed as (
    select
        sheet.*,
        chosen.place as run_place,
        named.source_id as run_source_id,
        named.run_in_file,
        named.by_kind,
        named.own_name,
        coalesce(named.is_labelled and sheet.label is not null, false) as is_channel,
        case when sheet.has_sample then sheet.sample_id end as given_sample
    from {{ ref('stg_samples') }} as sheet
    inner join chosen on sheet.sheet_id = chosen.sheet_id
    left join named on sheet.sheet_id = named.sheet_id and sheet.row_in_sheet = named.row_in_sheet
)

select
    sheet_id,
    row_in_sheet,
    run_place,
    coalesce(run_names[run_place], run_names[1]) as listed_name,
    run_source_id as source_id,
    run_in_file,
    by_kind,
    coalesce(case when is_channel then plex else given_sample end, own_name, sample_id) as plex_id,
    case when is_channel then plex else given_sample end is not null or coalesce(by_kind > 1, false)
        as has_plex,
    case when not is_channel then condition end as condition,
    fraction,
    injection,
    is_excluded,
    is_channel,
    label,
    given_sample,
    condition as channel_condition,
    role
from placed
