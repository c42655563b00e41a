-- The rows of every file, by what became of them.
{{ config(materialized='table') }}

with sheet_rows as (
    select
        source_id,
        case
            when lower(run) in (select runs.sheet_key from {{ ref('int_run_sheet') }} as runs)
                then 'counted'
            when sample_id in (select samples.sample_id from {{ ref('int_samples') }} as samples)
                then 'counted'
            else 'no such run'
        end as outcome,
        file_rows as n_rows
    from {{ ref('stg_samples') }}
    where source_id is not null
),

outcomes as (
    select source_id, outcome, n_rows, n_spectra from {{ ref('int_sample_ledger') }}
    union all
    select source_id, outcome, n_rows, null as n_spectra from {{ ref('int_table_ledger') }}
    union all
    select source_id, outcome, n_rows, null as n_spectra from sheet_rows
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
