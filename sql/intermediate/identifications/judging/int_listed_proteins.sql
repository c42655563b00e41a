-- The protein that each id stands for, where a file assigns its rows to proteins itself.
with listed as (
    select distinct concat_ws(';', records.listed_protein, records.members) as id
    from {{ ref('stg_identifications') }} as records
    inner join {{ ref('int_plex_runs') }} as runs
        on records.source_id = runs.source_id and records.run_in_file = runs.run_in_file
    where records.is_assigned
),

matches as (
    {{ listed_proteins('listed') }}
)

select id as listed_id, protein_id from matches
