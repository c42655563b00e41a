-- What the user should know of labelled samples: the roles of channels, and how runs became plexes.
with channels as (
    select *, plex_id || ' ' || label as title from {{ ref('int_channels') }}
),

of_channels as (
    select
        title,
        'warning' as level,
        'it has over 8 times ' || case looks_like when 'empty' then 'less' else 'more' end
        || ' signal than the median channel, and counts as a sample. If it is '
        || replace(looks_like, 'carrier', 'a carrier') || ', give it the role `' || looks_like
        || '` in the sample sheet.' as note
    from channels
    where role = 'sample' and looks_like is not null
    union all
    select
        title,
        case
            when given_role is null and lower(condition) not in ('empty', 'unused') then 'warning' else 'info'
        end as level,
        'it has no intensities, or its file calls it empty, so it is no sample.' as note
    from channels
    where is_empty and role = 'empty'
    union all
    select
        title,
        'info' as level,
        'its condition, ' || condition || ', gives it the role ' || role || ', so it is no sample.' as note
    from channels
    where given_role is null and not is_empty and role not in ('sample', 'excluded')
    union all
    select title, 'warning' as level, 'not in the sample sheet, so a sample of its own.' as note
    from channels
    where
        not is_listed and role = 'sample' and exists (select 1 from {{ ref('stg_samples') }})
        and sample_id not in (select listed.sample_id from {{ ref('stg_samples') }} as listed)
    union all
    select
        title,
        'warning' as level,
        'a sample of this name is in another plex too, and the two count as independent. If they are the same'
        || ' material, add subject = "sample" to the comparisons.' as note
    from channels
    where role = 'sample' and sample_id <> name
),

runs as (
    select
        plex_id,
        bool_or(is_pooled_by_file) and count(known_fraction) = 0
        or bool_or(is_listed and not is_named) and count(distinct coalesce(experiment, run_id)) > 1
            as is_in_doubt,
        not bool_or(is_listed or experiment is not null or given_plex is not null) and min(run_in_file) <> ''
            as is_unstated
    from {{ ref('int_run_fractions') }}
    where has_channels
    group by plex_id
),

plexes as (
    select studies.study, studies.batch as plex_id, bool_or(studies.is_reference) as has_reference
    from {{ ref('int_study_samples') }} as studies
    inner join channels on studies.sample_id = channels.sample_id
    group by studies.study, studies.batch
    qualify count(*) over (partition by studies.study) > 1
),

of_plexes as (
    select
        plex_id,
        'warning' as level,
        'several runs are taken for its fractions. If they hold different samples, give each its `plex` in'
        || ' the sample sheet.' as note
    from runs
    where is_in_doubt
    union all
    select
        plex_id,
        'warning' as level,
        'nothing says which runs hold the same samples, so each is a plex of its own. Give fractions one'
        || ' `plex` in a sample sheet.' as note
    from runs
    where is_unstated
    qualify count(*) over () > 1
    union all
    select
        plex_id,
        'info' as level,
        'it has no reference channel, so its quantities keep the batch effect of the plex. The'
        || ' tests adjust for it.' as note
    from plexes
    where not has_reference
)

select level, 'channels' as subject, 'Channel ' || {{ some_of('title', 5) }} || ': ' || note as message
from of_channels
group by level, note
union all
select level, 'channels' as subject, 'Plex ' || {{ some_of('plex_id', 5) }} || ': ' || note as message
from of_plexes
group by level, note
union all
select
    'info' as level,
    'protein_abundance' as subject,
    'Spectral counts belong to a plex, so APEX, emPAI, NSAF and Z-scores of labelled samples are NULL.'
        as message
from channels
having count(*) > 0
