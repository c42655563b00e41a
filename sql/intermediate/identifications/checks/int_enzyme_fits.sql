-- How the peptides of each plex and file fit the project's enzyme, and the known enzyme that suits
-- them best. `ended` is the share that has both ends at the enzyme's sites, and `cleaved` the share that
-- also holds no site.
{{ config(materialized='table') }}

with plexes as (
    select distinct plex_key, sole_source_id from {{ ref('int_sample_keys') }}
),

-- A plex of one file has its distinct peptides already.
seen as (
    select peptides.plex_key, plexes.sole_source_id as source_id, peptides.peptide_id
    from {{ ref('int_sample_peptides') }} as peptides
    inner join plexes on peptides.plex_key = plexes.plex_key
    where plexes.sole_source_id is not null
    union all
    select distinct ions.plex_key, ions.source_id, ions.peptide_id
    from {{ ref('int_ions') }} as ions
    inner join plexes on ions.plex_key = plexes.plex_key
    where plexes.sole_source_id is null and ions.outcome = 'accepted'
),

counted as (
    select seen.plex_key, seen.source_id, min(seen.peptide_id) as example, count(*) as n
    from seen
    inner join {{ ref('int_peptides') }} as peptides on seen.peptide_id = peptides.peptide_id
    where peptides.n_proteins > 0
    group by seen.plex_key, seen.source_id, peptides.ends
),

patterns as (
    select counted.*, peptides.is_ended, peptides.is_cleaved, peptides.ended_by, peptides.cleaved_by
    from counted
    inner join {{ ref('int_peptides') }} as peptides on counted.example = peptides.peptide_id
),

own as (
    select
        plex_key,
        source_id,
        sum(case when is_ended then n else 0 end) / sum(n) as ended,
        sum(case when is_cleaved then n else 0 end) / sum(n) as cleaved
    from patterns
    group by plex_key, source_id
),

best as (
    {{ best_enzyme('patterns', 'plex_key, source_id') }}
)

select best.*, own.ended, own.cleaved
from best
inner join own on best.plex_key = own.plex_key and best.source_id = own.source_id
