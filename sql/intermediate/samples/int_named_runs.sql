-- Each run of each file, under a name that no other run has.
-- Two tables of one kind that differ, and name the same run, are rivals: each has a run of its own,
-- which takes its folder's name, or within one folder its file's. Files beside each other are no
-- rivals if they are parts of a table of spectra, or are named for the run. A sheet that lists the
-- bare name says that there is one such run.
{{ config(materialized='table') }}

with runs as (
    select
        runs.*,
        sources.source,
        sources.name as file_name,
        sources.sha256,
        sources.sample_id as entry_sample,
        sources.condition as entry_condition,
        sources.format,
        sources.format_table,
        sources.is_filtered,
        sources.intensity_kind,
        sources.labelling,
        labelled.source_id is not null as has_channels,
        coalesce(sources.sample_id, '') as entry_key,
        {{ folders_of('sources.source') }} as folder,
        contains(sources.name, runs.run_in_file) as is_named_for_run
    from {{ ref('stg_runs') }} as runs
    inner join {{ ref('stg_sources') }} as sources on runs.source_id = sources.source_id
    left join {{ ref('stg_channels') }} as labelled
        on
            runs.source_id = labelled.source_id
            and runs.run_in_file = labelled.run_in_file
            and labelled.place = 1
),

rivals as (
    select
        ours.source_id,
        ours.run_in_file,
        ours.entry_key,
        bool_or(ours.folder = theirs.folder) as is_beside
    from runs as ours
    inner join runs as theirs
        on
            ours.run_in_file = theirs.run_in_file and ours.entry_key = theirs.entry_key
            and ours.format = theirs.format and ours.has_spectra = theirs.has_spectra
            and ours.has_counts = theirs.has_counts and ours.has_intensities = theirs.has_intensities
            and coalesce(ours.format_table, '') = coalesce(theirs.format_table, '')
    where
        ours.run_in_file <> '' and ours.has_targets and theirs.has_targets
        and ours.sha256 <> theirs.sha256 and ours.file_name <> theirs.file_name
        and not (
            ours.folder = theirs.folder
            and (
                ours.format = 'table' and ours.has_spectra
                or ours.is_named_for_run and theirs.is_named_for_run
            )
        )
    group by ours.source_id, ours.run_in_file, ours.entry_key
),

shared_names as (
    select
        runs.run_in_file,
        runs.entry_key,
        count(distinct runs.folder)
        = count(distinct regexp_replace(runs.folder, '^.*/(.)', '\1')) as is_last_folder_enough
    from runs
    left join rivals on runs.source_id = rivals.source_id and runs.run_in_file = rivals.run_in_file
    where
        lower(runs.run_in_file) not in (
            select lower(cells.listed_name) from {{ ref('int_sheet_cells') }} as cells
            where cells.run_rank = 1
        )
    group by runs.run_in_file, runs.entry_key
    having count(rivals.source_id) > 0
)

select
    runs.*,
    case
        when shared_names.run_in_file is null then ''
        when rivals.is_beside then runs.file_name || '/'
        when shared_names.is_last_folder_enough then regexp_replace(runs.folder, '^.*/(.)', '\1')
        else runs.folder
    end || coalesce(nullif(runs.run_in_file, ''), runs.file_name) as run_id,
    rivals.source_id is not null as has_rival
from runs
left join rivals on runs.source_id = rivals.source_id and runs.run_in_file = rivals.run_in_file
left join shared_names
    on runs.run_in_file = shared_names.run_in_file and runs.entry_key = shared_names.entry_key
