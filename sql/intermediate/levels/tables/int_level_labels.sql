-- What may name the sample of a column of levels. `place` counts outwards: 0 is the entry's `sample`,
-- 1 the header, 2 the file, and then come its folders, each first with what it holds (wt/rep1).
-- `form` is 0 as written, 1 respelled, 2 and 3 without added words, and 4 without a replicate's number.
with level_columns as (
    select * from {{ ref('int_level_columns') }}
),

written as (
    select source_id, column_name, 1 as place, column_name as label from level_columns
    where tied_to is null
    {%- for depth in range(4) %}
    union all
    select
        source_id,
        column_name,
        {{ 2 + 2 * depth }} as place,
        regexp_extract(path, '([^/]+)(?:/[^/]+){{ "{%d}" % depth }}$', 1) as label
    from level_columns
    where tied_to is null
    union all
    select
        source_id,
        column_name,
        {{ 3 + 2 * depth }} as place,
        regexp_extract(path, '([^/]+/[^/]+)(?:/[^/]+){{ "{%d}" % depth }}$', 1) as label
    from level_columns
    where tied_to is null and {{ depth }} < 3
    {%- endfor %}
),

-- R puts an X before a name that starts with no letter.
spellings as (
    select * from written
    union all
    select source_id, column_name, place, substring(label, 2) as label from written
    where regexp_matches(label, '^X[0-9._]')
),

keyed as (
    select source_id, column_name, place, {{ name_key('label') }} as respelled from spellings
),

trimmed as (
    select *, regexp_replace(respelled, '_{{ added_words() }}$', '_') as headed from keyed
),

bared as (
    select *, regexp_replace(headed, '^_{{ added_words() }}', '_') as bare from trimmed
)

select source_id, column_name, 0 as place, 0 as form, tied_to as label from level_columns
where tied_to is not null
union all
select source_id, column_name, place, 0 as form, label from written
{%- for label in ['respelled', 'headed', 'bare', without_replicate('headed'), without_replicate('bare')] %}
union all
select source_id, column_name, place, {{ [loop.index, 4] | min }} as form, {{ label }} as label from bared
where {{ label }} <> '_'
{%- endfor %}
union all
select
    source_id,
    column_name,
    place,
    4 as form,
    regexp_replace({{ without_replicate('bare') }}, '_{{ added_words() }}$', '_') as label
from bared
