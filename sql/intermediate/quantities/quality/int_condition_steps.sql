-- The place of each condition in a series of three or more times or doses, whose neighbours are expected
-- to be alike. The number is that of a column such as `time` or `dose`, or else of a name such as t4,
-- ko_30min or 10 uM. The rest of the name sets series apart.
{%- set word = '(?:time ?point|time|tp|t|days?|d|hours?|h|weeks?|wk|visit|v|dose|conc|concentration)' %}
{%- set units = {
    'min': 60, 'h': 3600, 'hr': 3600, 'hrs': 3600, 'd': 86400, 'day': 86400, 'days': 86400, 'wk': 604800,
    'nm': 1, 'um': 1e3, 'µm': 1e3, 'mm': 1e6, 'ng': 1, 'ug': 1e3, 'mg': 1e6, 's': 1, 'gy': 1
} %}
{%- set unit = '(' ~ units | join('|') ~ ')' %}
{%- set number = '([0-9]+(?:[.][0-9]+)?)' %}
{%- set after_word = '(?:^|[^a-z])' ~ word ~ '[ _]?[0-9.]+' %}
{%- set in_name = '^[0-9.]+$|' ~ after_word ~ '|[0-9.]+[ _]?' ~ unit ~ '(?:$|[^a-z])' %}
{{ config(materialized='table') }}

with stated as (
    select sample_id, min(lower(value)) as value
    from {{ ref('int_sample_attributes') }}
    where regexp_matches(attribute, '^{{ word }}(?:$|[^a-z])')
    group by sample_id
),

conditions as (
    select
        peers.study,
        peers.peer_group,
        regexp_extract(lower(min(peers.condition)), '{{ in_name }}', 0) as in_name,
        lower(min(peers.condition)) as name,
        case when min(stated.value) = max(stated.value) then min(stated.value) end as in_column
    from {{ ref('int_sample_peers') }} as peers
    left join stated on peers.sample_id = stated.sample_id
    group by peers.study, peers.peer_group
),

placed as (
    select
        study,
        peer_group,
        case
            when in_name <> '' then regexp_replace(replace(name, in_name, ''), '[^a-z0-9]', '', 'g') else ''
        end
            as series,
        try_cast(regexp_extract(coalesce(in_column, in_name), '{{ number }}', 1) as double)
        * case regexp_extract(coalesce(in_column, in_name), '[0-9][ _]?{{ unit }}(?:$|[^a-z])', 1)
            {%- for name, size in units.items() %}
            when '{{ name }}' then {{ size }}
            {%- endfor %}
            else 1
        end as position
    from conditions
),

ranked as (
    select
        *,
        case when position is not null then dense_rank() over (
            partition by study, series order by position nulls last
        ) end as step
    from placed
)

select
    study,
    peer_group,
    series,
    case when max(step) over (partition by study, series) >= 3 then step end as step
from ranked
