-- How runs were pooled where that is in doubt.
with runs as (
    select *, plex_id as sample_id from {{ ref('int_run_fractions') }}
    where not is_summary
),

samples as (
    select
        sample_id,
        min(experiment) as experiment,
        min(factor) as factor,
        bool_or(is_pooled_by_file) as is_pooled_by_file,
        bool_or(is_placeholder and experiment is not null and given_plex is null and not is_listed)
            as has_placeholder,
        count(distinct known_fraction) as n_fractions,
        count(distinct case when has_intensities then fraction end) as n_summed,
        bool_or(has_intensities and known_fraction is null and not has_channels) as has_unknown_runs,
        bool_or(has_channels) as is_labelled
    from runs
    group by sample_id
),

-- Injections that make up a whole condition may be replicates that were all numbered alike.
pooling as (
    select
        sample_id,
        case
            when n_fractions > 1 then 'info'
            when n_fractions = 1 and count(factor) over (partition by factor) > 1 then 'info'
            else 'warning'
        end as level,
        'pools the runs that its file gives one experiment or replicate' || case
            when n_fractions > 1 then ', as fractions. marts.runs lists them.'
            when n_fractions = 1 then ', as repeated injections. A sample sheet can separate them.'
            else '. If they are biological replicates, give each a sample in a sample sheet.'
        end as note
    from samples
    where is_pooled_by_file and not is_labelled
    union all
    select
        sample_id,
        'warning' as level,
        'all runs are given the one experiment ' || experiment || ' and no fractions, so they are not'
        || ' pooled. A sample sheet can pool them.' as note
    from samples
    where has_placeholder
    qualify count(*) over () > 1
    union all
    select
        sample_id,
        'warning' as level,
        'the intensities of its runs are summed as fractions, and other samples have another number of'
        || ' runs. Say which are repeated injections by a `fraction` column in the sheet, or by'
        || ' `runs_are`.' as note
    from samples
    where n_summed > 0
    qualify has_unknown_runs and n_summed > 1 and min(n_summed) over () < max(n_summed) over ()
    union all
    select distinct
        runs.condition_in_file as sample_id,
        'warning' as level,
        'a file states a condition of this name too. Comparisons mean the sample, unless a sample sheet'
        || ' gives the conditions.' as note
    from runs
    inner join {{ ref('int_samples') }} as named on runs.sample_id = named.sample_id
    where
        runs.condition is null and named.condition = named.sample_id
        and runs.condition_in_file <> named.sample_id
        and runs.condition_in_file in (select samples.sample_id from samples)
)

select
    level,
    'samples' as subject,
    'Sample ' || {{ some_of('sample_id', 5) }} || ': ' || note as message
from pooling
group by level, note
