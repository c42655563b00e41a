-- What the user should know of which levels serve which sample.
with ties as (
    select
        *,
        count(*) over (partition by batch, sample_id) as n_pooled,
        count(*) over (partition by source_id, sample_id) as n_from_file,
        count(sample_id) over (partition by source_id) > 0 as is_file_used
    from {{ ref('int_level_ties') }}
),

samples as (
    select sample_id, count(*) over () as n_samples from {{ ref('int_samples') }}
),

kinds as (
    select kind, bool_and(tie = 'entry') as is_chosen from ties
    group by kind
),

served as (
    select
        ties.*,
        samples.n_samples,
        case ties.tie
            when 'header' then false
            when 'sheet' then false
            when 'file' then ties.n_from_file > 1
            when 'entry' then coalesce(namesakes.sample_id <> ties.sample_id, false)
            else true
        end as is_blind,
        bool_or(ties.tie in ('header', 'file', 'sheet')) over (partition by ties.kind, ties.sample_id)
            as has_own
    from ties
    inner join samples on ties.sample_id = samples.sample_id
    left join samples as namesakes on ties.column_name = namesakes.sample_id
),

unserved as (
    select kinds.*, samples.sample_id
    from kinds
    cross join samples
    left join served on kinds.kind = served.kind and samples.sample_id = served.sample_id
    where served.sample_id is null
),

notes as (
    select
        case when is_chosen then 'info' else 'warning' end as level,
        'No [[' || kind || ']] table serves the sample ' || {{ some_of('sample_id') }}
        || '. Name a column, file or folder for each, or give an entry a `sample`.' as message
    from unserved
    group by kind, is_chosen
    union all
    select
        case when bool_and(is_file_used) then 'info' else 'warning' end as level,
        {{ some_of('title') }} || ': not used, since others beside it are named for the samples.'
        || ' To use it, give it an entry with a `sample`.' as message
    from ties
    where tie = 'none'
    group by batch
    union all
    select
        'warning' as level,
        source || ': not used, since its ' || cast(count(*) as varchar) || ' columns seem to be many samples,'
        || ' and none is named for one of ours. '
        || case when kind = 'mrna' then 'Give the entry a `sample_sheet`, or choose' else 'Choose' end
        || ' with `columns` and `sample`.' as message
    from ties
    where tie = 'many'
    group by source, kind
    union all
    select
        'warning' as level,
        {{ some_of('ties.title') }} || ': not used, since no one row of its sample_sheet names it.' as message
    from ties
    left join {{ ref('int_listed_libraries') }} as listed
        on ties.source_id = listed.source_id and ties.column_name = listed.column_name
    where ties.tie = 'sheet' and listed.source_id is null
    group by ties.batch
    union all
    select
        case when is_blind then 'warning' else 'info' end as level,
        {{ some_of('title') }} || ': columns are pooled, as their mean, for the sample '
        || {{ some_of('sample_id') }}
        || case
            when is_blind then '. Name them for their samples, or choose with `columns` and `sample`.'
            else '.'
        end as message
    from served
    where n_pooled > 1
    group by batch, is_blind
    union all
    select
        'warning' as level,
        min(title) || ' is taken to be of the sample ' || min_by(sample_id, title || ' ' || sample_id)
        || ' by a part of its name, as are any like it. Give its entry a `sample` to settle this.' as message
    from served
    where tie = 'part of name' and n_samples > 1
    group by batch
    union all
    select
        'warning' as level,
        {{ some_of('title') }} || ': named for no sample, so it serves all, even '
        || {{ some_of('sample_id') }}
        || ' with levels of its own. If it is of one sample or condition, set `sample`.' as message
    from served
    where tie = 'all' and has_own and n_samples > 1
    group by kind
)

select level, 'levels' as subject, message from notes
