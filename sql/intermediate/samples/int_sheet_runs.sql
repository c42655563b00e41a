-- Each row of each sheet, with the runs that it names, if any.
-- A sheet's column of runs is that in which most names are known. Those of the column that the reader
-- took for it count twice, so that a few missing runs do not hand it to another.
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
        unnest([1, 2, 3]) as by_kind
    from {{ ref('int_named_runs') }} as runs
    left join {{ ref('int_stated_runs') }} as stated
        on runs.run_id = stated.run_id and runs.entry_key = stated.entry_key
),

named as (
    select
        matches.*,
        runs.source_id,
        runs.run_in_file,
        {{ last_part('matches.listed_name') }} as short_name
    from matches
    inner join chosen on matches.sheet_id = chosen.sheet_id and matches.place = chosen.place
    inner join runs
        on
            matches.by_kind = runs.by_kind
            and matches.known_name
            = case runs.by_kind when 1 then runs.run_id when 2 then runs.file_name else runs.experiment end
    qualify matches.by_kind = min(matches.by_kind) over (
        partition by matches.sheet_id, runs.source_id, runs.run_in_file
    )
)

select
    sheet.sheet_id,
    sheet.row_in_sheet,
    chosen.place as run_place,
    coalesce(sheet.run_names[chosen.place], sheet.run_names[1]) as listed_name,
    named.source_id,
    named.run_in_file,
    named.by_kind,
    case
        when sheet.has_sample or named.by_kind is null then sheet.sample_id
        when contains(named.known_name, '/') or length(named.known_name) < length(named.short_name)
            then named.known_name
        else named.short_name
    end as sample_id,
    sheet.has_sample or coalesce(named.by_kind > 1, false) as has_sample,
    sheet.condition,
    sheet.fraction,
    sheet.injection,
    sheet.is_excluded
from {{ ref('stg_samples') }} as sheet
inner join chosen on sheet.sheet_id = chosen.sheet_id
left join named on sheet.sheet_id = named.sheet_id and sheet.row_in_sheet = named.row_in_sheet
