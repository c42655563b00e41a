-- The files behind the results, and how well each joins the proteome or the runs.
-- coverage looks from the other side: a table of all genes names few proteins, yet names them all.
{{ config(materialized='table') }}

with ledger as (
    select
        source_id,
        sum(n_rows) as n_rows,
        sum(n_rows) filter (
            where outcome in ('counted', 'protein not confident', 'shared peptide')
        ) as n_matched,
        sum(n_rows) filter (
            where outcome in ('not in FASTA', 'counted, though not in FASTA') or outcome like 'no such %'
        ) as n_unmatched
    from {{ ref('int_ledger') }}
    group by source_id
),

proteome as (
    select count(sequence) as n_proteins from {{ ref('int_proteins') }}
),

runs as (
    select count(*) as n_runs from {{ ref('int_runs') }}
),

listed as (
    select sheet_id, count(*) as n_columns from {{ ref('int_level_columns') }}
    group by sheet_id
),

joined as (
    select
        sources.*,
        coalesce(ledger.n_rows, 0) as n_rows,
        coalesce(ledger.n_matched, 0) as n_matched,
        coalesce(ledger.n_unmatched, 0) as n_unmatched,
        coalesce(named.n_proteins, 0) as n_named,
        case
            when sources.kind = 'samples' then runs.n_runs
            when sources.kind = 'libraries' then listed.n_columns
            when sources.kind not in ('proteome', 'labels') then proteome.n_proteins
        end as n_joinable
    from {{ ref('stg_sources') }} as sources
    cross join proteome
    cross join runs
    left join listed on sources.source_id = listed.sheet_id
    left join ledger on sources.source_id = ledger.source_id
    left join {{ ref('int_table_ledger') }} as named
        on sources.source_id = named.source_id and named.outcome = 'counted'
)

select
    source_id,
    source,
    kind,
    format,
    sha256,
    n_bytes,
    notes,
    remarks,
    cast(n_rows as bigint) as n_rows,
    case
        when n_joinable > 0 or kind = 'identifications'
            then {{ divide('n_matched', 'n_matched + n_unmatched') }}
    end as match_rate,
    case
        when kind in ('samples', 'libraries') then {{ divide('n_matched', 'n_joinable') }}
        when kind <> 'identifications' then {{ divide('n_named', 'n_joinable') }}
    end as coverage
from joined
