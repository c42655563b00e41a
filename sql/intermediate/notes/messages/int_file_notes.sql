-- What the user should know of the input files.
with sources as (
    select * from {{ ref('int_sources') }}
),

runs as (
    select
        runs.*,
        sources.source,
        runs.plex_key in (
            select ledger.plex_key from {{ ref('int_sample_ledger') }} as ledger
            where ledger.outcome = 'decoy'
        ) as has_decoys
    from {{ ref('int_plex_runs') }} as runs
    inner join sources on runs.source_id = sources.source_id
),

named as (
    select protein_id from {{ ref('int_named_proteins') }}
),

readers_notes as (
    select
        source,
        unnest(notes) as note
    from sources
),

notes as (
    select source, note from readers_notes
    union all
    select
        source,
        'no q-values, probabilities or scored decoys, so taken as already filtered.' as note
    from runs
    where not (is_filtered or has_confidence or has_scores and has_decoys or is_superseded)
    union all
    select source, 'a run is left out, since another file holds it too.' as note
    from runs
    where left_out = 'run read from another file'
    union all
    select
        source,
        'a run is enriched for a modification such as phosphorylation, so it measures sites, not proteins. '
        || case
            when is_superseded then 'It is left out of its sample, which has other runs.'
            else 'It gives no amounts, and a change may be that of a site alone.'
        end as note
    from runs
    where is_enriched and left_out is distinct from 'run read from another file'
    union all
    select source, 'only ' || {{ percent('match_rate') }} || ' of the rows are in the FASTA.' as note
    from sources
    where
        kind not in ('samples', 'libraries') and greatest(match_rate, coverage) < 0.8
        and not exists (select 1 from named)
    union all
    select source, 'none of its ids is that of a protein or gene in the results.' as note
    from sources
    where
        kind not in ('samples', 'libraries', 'identifications')
        and exists (select 1 from named)
        and source_id not in (
            select ledger.source_id from {{ ref('int_table_ledger') }} as ledger
            where ledger.n_proteins > 0
        )
    union all
    select source, 'the same content as another file of identifications.' as note
    from sources
    where kind = 'identifications' and source not like '%]%'
    qualify row_number() over (partition by sha256 order by source) > 1
),

judged as (
    select source, note, 'warning' as level from notes
    union all
    select source, unnest(remarks) as note, 'info' as level from sources
)

select
    level,
    'files' as subject,
    {{ some_of('source') }} || ': ' || note as message
from judged
group by level, note
