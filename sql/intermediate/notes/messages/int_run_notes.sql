-- Runs that are missing, empty, renamed or listed in two ways.
with runs as (
    select * from {{ ref('int_named_runs') }}
),

samples as (
    select * from {{ ref('int_run_sheet') }}
),

notes as (
    select
        listed_name as run_id,
        'listed under [[samples]], but no file holds such a run, or several runs fit the name.'
        || ' Add its results, or correct the name.' as note
    from {{ ref('int_sheet_uses') }}
    where sample_id is null and not names_a_run
    union all
    select run_id, 'its file has nothing in it, so it is in no sample.' as note
    from runs
    group by run_id
    having max(n_records) = 0
    union all
    select run_id, 'it has no spectra and no intensities, unlike other runs of its sample.' as note
    from samples
    qualify
        bool_or(has_counts or has_intensities) over (partition by plex_id)
        and not bool_or(has_counts or has_intensities) over (partition by plex_id, run_id)
    union all
    select
        run_id,
        'files that differ hold runs of the same name, which are kept apart.'
        || ' If they are one run, name only one of the files.' as note
    from samples
    where has_rival and run_id <> run_in_file and not is_listed
    union all
    select
        min(listed_name) as run_id,
        'listed under two samples or conditions; the first by name is used.' as note
    from {{ ref('int_sheet_runs') }}
    where by_kind = 1 and label is null
    group by source_id, run_in_file
    having count(distinct case when has_plex then plex_id end) > 1 or count(distinct condition) > 1
)

select
    'warning' as level,
    'samples' as subject,
    'Run ' || {{ some_of('run_id', 5) }} || ': ' || note as message
from notes
group by note
union all
select
    'info' as level,
    'samples' as subject,
    'Run ' || {{ some_of('run_id', 5) }} || ': left out, as the sample sheet asks.' as message
from {{ ref('int_excluded_runs') }}
having count(*) > 0
