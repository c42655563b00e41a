-- The samples whose DNA per cell is known. Without any, no histone ruler is computed.
{{ config(materialized='table', tags='per_sample') }}

with masses as (
    select distinct
        runs.sample_id,
        coalesce(given.value, {{ number(var('dna_per_cell_pg')) }}) as dna_per_cell_pg
    from {{ ref('int_sample_runs') }} as runs
    left join {{ ref('int_given_totals') }} as given
        on runs.sample_id = given.sample_id and given.attribute = 'dna_per_cell_pg'
    where runs.role = 'sample'
)

select * from masses
where dna_per_cell_pg is not null
