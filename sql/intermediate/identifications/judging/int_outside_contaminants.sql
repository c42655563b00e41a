-- The lists of contaminants that stand for one which the FASTA lacks, so that inference cannot weigh it.
-- A list stands for its id with the most peptides in the sample, as by the razor: a peptide of both
-- bovine and human albumin is bovine in a cell culture, and human in plasma. A tie goes to an id that
-- the FASTA has, but in a table of proteins to the first.
{{ config(materialized='table') }}

with flagged as (
    select distinct
        runs.plex_key,
        records.contaminants,
        records.peptide
    from {{ ref('stg_identifications') }} as records
    inner join {{ ref('int_plex_runs') }} as runs
        on records.source_id = runs.source_id and records.run_in_file = runs.run_in_file
    where records.contaminants is not null and records.is_contaminant and not runs.is_superseded
),

listed as (
    select
        *,
        unnest(string_split(contaminants, ';')) as contaminant
    from flagged
),

-- An id is tried with and without its isoform, and "sp" is not taken for a gene.
supported as (
    select
        plex_key,
        contaminant,
        regexp_replace(
            contaminant || ';' || regexp_replace(contaminant, '([A-Z0-9]{5}[0-9])-[0-9]+', '\1'),
            '(?:sp|tr)[|]', '', 'g'
        ) as id,
        count(distinct peptide) as n_peptides
    from listed
    group by plex_key, contaminant
),

matches as (
    {{ match_ids('supported', ref('int_fasta_keys')) }}
),

ranked as (
    select
        listed.plex_key,
        listed.contaminants,
        listed.contaminant,
        matches.id is null as is_outside,
        row_number() over (
            partition by listed.plex_key, listed.contaminants
            order by
                supported.n_peptides desc,
                (supported.n_peptides > 0 and matches.id is not null) desc,
                instr(listed.contaminants, listed.contaminant) asc,
                listed.contaminant asc
        ) as place
    from listed
    inner join supported
        on listed.plex_key = supported.plex_key and listed.contaminant = supported.contaminant
    left join matches on supported.id = matches.id
)

select
    plex_key,
    contaminants,
    contaminant
from ranked
where place = 1 and is_outside
