-- The rows of every file, by what became of them.
{{ config(materialized='table') }}

with sheet_rows as (
    select
        sheet_id as source_id,
        case
            when bool_or(is_excluded) then 'excluded'
            when count(sample_id) > 0 then 'counted'
            else 'no such run'
        end as outcome,
        1 as n_rows
    from {{ ref('int_sheet_uses') }}
    where sheet_id > 0
    group by sheet_id, row_in_sheet
),

library_rows as (
    select
        libraries.source_id,
        case
            when libraries.is_excluded then 'excluded'
            when listed.sheet_id is null then 'no such library'
            else 'counted'
        end as outcome
    from {{ ref('stg_libraries') }} as libraries
    left join {{ ref('int_listed_libraries') }} as listed
        on
            libraries.sheet_id = listed.sheet_id
            and libraries.row_in_sheet = listed.row_in_sheet
            and listed.attribute = 'condition'
    group by libraries.source_id, libraries.row_in_sheet, libraries.is_excluded, listed.sheet_id
),

outcomes as (
    select source_id, outcome, n_rows, n_spectra from {{ ref('int_sample_ledger') }}
    union all
    select source_id, outcome, n_rows, null as n_spectra from {{ ref('int_table_ledger') }}
    union all
    select source_id, outcome, n_rows, null as n_spectra from sheet_rows
    union all
    select source_id, outcome, 1 as n_rows, null as n_spectra from library_rows
    union all
    select source_id, 'run excluded in the sample sheet' as outcome, n_rows, null as n_spectra
    from {{ ref('int_excluded_runs') }}
    union all
    select source_id, reason as outcome, n_rows, null as n_spectra from {{ ref('stg_skipped_rows') }}
)

select
    source_id,
    outcome,
    cast(sum(n_rows) as bigint) as n_rows,
    sum(n_spectra) as n_spectra
from outcomes
group by source_id, outcome
