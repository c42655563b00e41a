-- What an entry's sample_sheet says of each column of mRNA, by attribute. Every listed column has a row for
-- its condition, which may be NULL. A sheet names a column by its header, or a file of one column by its
-- name or folder, in any column of the sheet that may hold runs or samples.
{{ config(materialized='table') }}

with places as (
    select *, unnest(generate_series(1, array_length(cells))) as place from {{ ref('stg_libraries') }}
),

written as (
    select sheet_id, row_in_sheet, library, run_names[place] as name from places
    where run_ranks[place] is not null
    union distinct
    select sheet_id, row_in_sheet, library, cells[place] as name from places
    where run_ranks[place] is not null
    union distinct
    select sheet_id, row_in_sheet, library, library as name from places
),

names as (
    select sheet_id, row_in_sheet, library, 0 as form, name from written
    union all
    select sheet_id, row_in_sheet, library, 1 as form, {{ name_key('name') }} as name from written
),

level_columns as (
    select *, count(*) over (partition by source_id) as n_columns from {{ ref('int_level_columns') }}
    where sheet_id is not null
),

nearest as (
    select labels.source_id, labels.column_name, names.sheet_id, names.row_in_sheet, names.library
    from {{ ref('int_level_labels') }} as labels
    inner join level_columns
        on labels.source_id = level_columns.source_id and labels.column_name = level_columns.column_name
    inner join names
        on
            level_columns.sheet_id = names.sheet_id
            and least(labels.form, 1) = names.form
            and labels.label = names.name
    where labels.form < 4 and (labels.place = 1 or level_columns.n_columns = 1)
    qualify rank() over (
        partition by labels.source_id, labels.column_name order by labels.place, labels.form
    ) = 1
),

listed as (
    select distinct * from nearest
    window one_column as (partition by source_id, column_name)
    qualify min(library) over one_column = max(library) over one_column
),

cells as (
    select sheet_id, row_in_sheet, is_excluded, attributes[place] as attribute, cells[place] as value
    from places
    where attributes[place] <> 'condition' and cells[place] is not null
    union all
    select sheet_id, row_in_sheet, is_excluded, 'condition' as attribute, condition as value
    from {{ ref('stg_libraries') }}
)

select listed.*, cells.is_excluded, cells.attribute, cells.value
from listed
inner join cells on listed.sheet_id = cells.sheet_id and listed.row_in_sheet = cells.row_in_sheet
