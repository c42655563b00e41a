-- What the further columns of the sheets say of each sample, or else those of its results, such as
-- BioReplicate. Where its runs differ, as in two batches, their values are joined by "+". A labelled sample
-- has its `plex` and `label`, and a `sample` if its name was given in several plexes.
{{ config(materialized='table') }}

with stated as (
    select sample_id, unnest(string_split(stated_attributes, chr(10))) as line
    from {{ ref('int_sample_runs') }}
    union all
    select channels.sample_id, unnest(string_split(listed.stated_attributes, chr(10))) as line
    from {{ ref('int_listed_channels') }} as listed
    inner join {{ ref('int_channels') }} as channels
        on listed.plex_id = channels.plex_id and listed.label = channels.label
),

cells as (
    select uses.sample_id, cells.attribute, cells.cell, 1 as place
    from {{ ref('int_sheet_uses') }} as uses
    inner join {{ ref('int_sheet_cells') }} as cells
        on uses.sheet_id = cells.sheet_id and uses.row_in_sheet = cells.row_in_sheet
    where uses.sample_id is not null and cells.attribute is not null and uses.run_place <> cells.place
    union all
    select
        sample_id, split_part(line, chr(9), 1) as attribute, split_part(line, chr(9), 2) as cell, 2 as place
    from stated
    where line <> ''
    union all
    select sample_id, 'plex' as attribute, plex_id as cell, 0 as place from {{ ref('int_channels') }}
    union all
    select sample_id, 'label' as attribute, label as cell, 0 as place from {{ ref('int_channels') }}
    union all
    select sample_id, 'sample' as attribute, name as cell, 2 as place from {{ ref('int_channels') }}
    where sample_id <> name
)

select
    sample_id,
    attribute,
    array_to_string(list_sort(list(distinct cell)), '+') as value
from cells
group by sample_id, attribute, place
qualify place = min(place) over (partition by sample_id, attribute)
