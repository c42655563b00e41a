-- Each label of each plex, with its sample and role. Without a name, a sample is called PLEX_LABEL. A name
-- that several plexes have is followed by the plex, since a sample is measured in one batch.
-- Where no role is given, conditions such as MSstatsTMT's Norm and Empty stand for one, unless compared.
{{ config(materialized='table') }}

with channels as (
    select
        plex_id,
        label,
        min(place) as place,
        coalesce(min(given_sample), min(stated_sample), plex_id || '_' || label) as name,
        coalesce(min(given_condition), min(stated_condition)) as condition,
        min(role) as given_role,
        count(sheet_id) > 0 as is_listed,
        coalesce(bool_and(is_excluded), false) as is_excluded,
        bool_and(is_empty) as is_empty,
        case when 2 * count(looks_like) > count(*) then min(looks_like) end as looks_like
    from {{ ref('int_listed_channels') }}
    where place is not null
    group by plex_id, label
),

judged as (
    select
        *,
        case
            when is_excluded then 'excluded'
            when given_role <> 'sample' then given_role
            when is_empty then 'empty'
            when
                given_role is not null
                or condition in (select levels.level from {{ ref('stg_compared_levels') }} as levels)
                then 'sample'
            when lower(condition) in ('norm', 'reference', 'bridge', 'pool', 'pooled') then 'reference'
            when lower(condition) = 'carrier' then 'carrier'
            when lower(condition) in ('empty', 'unused') then 'empty'
            else 'sample'
        end as role
    from channels
),

names as (
    select name, plex_id from channels
    union distinct
    select plex_id as name, plex_id from {{ ref('int_run_sheet') }}
),

shared as (
    select name from names
    group by name
    having count(*) > 1
)

select
    judged.*,
    judged.name
    || case when shared.name is null then '' else '_' || judged.plex_id end
    || case
        when min(judged.role) over one_name < max(judged.role) over one_name then '_' || judged.label else ''
    end as sample_id
from judged
left join shared on judged.name = shared.name
window one_name as (partition by judged.plex_id, judged.name)
