-- How the peptides of each sample and file fit the project's enzyme, and the known enzyme that suits
-- them best. `ended` is the part that has both ends at an enzyme's sites, and `cleaved` the part that
-- also holds no site. Trypsin's sites end all of Lys-C's peptides, so `cleaved` decides between them.
{{ config(materialized='table', tags='per_sample') }}

with peptides as (
    select
        peptide_id,
        max(n_ends) = 2 as is_ended,
        bool_or(is_cleaved) as is_cleaved,
        max(ended_by) as ended_by,
        max(cleaved_by) as cleaved_by
    from {{ ref('stg_peptide_matches') }}
    where kind <> 'decoy'
    group by peptide_id
),

seen as (
    select distinct sample_id, source_id, peptide_id
    from {{ ref('int_ions') }}
    where outcome = 'accepted'
),

patterns as (
    select
        seen.sample_id,
        seen.source_id,
        peptides.is_ended,
        peptides.is_cleaved,
        peptides.ended_by,
        peptides.cleaved_by,
        count(*) as n
    from seen
    inner join peptides on seen.peptide_id = peptides.peptide_id
    group by
        seen.sample_id, seen.source_id,
        peptides.is_ended, peptides.is_cleaved, peptides.ended_by, peptides.cleaved_by
),

named as (
    select
        *,
        sum(n) over in_file as n_peptides,
        sum(case when is_ended then n else 0 end) over in_file as n_ended,
        sum(case when is_cleaved then n else 0 end) over in_file as n_cleaved
    from patterns
    window in_file as (partition by sample_id, source_id)
),

listed as (
    select
        *,
        unnest(string_split(ended_by, ';')) as enzyme
    from named
),

fits as (
    select
        sample_id,
        source_id,
        enzyme,
        cast(max(n_peptides) as bigint) as n_peptides,
        max(n_ended) / max(n_peptides) as ended,
        max(n_cleaved) / max(n_peptides) as cleaved,
        sum(case when enzyme <> '' then n else 0 end) / max(n_peptides) as best_ended,
        sum(case when instr(';' || cleaved_by || ';', ';' || enzyme || ';') > 0 then n else 0 end)
        / max(n_peptides) as best_cleaved
    from listed
    group by sample_id, source_id, enzyme
),

rivals as (
    select * from fits
    qualify best_ended >= 0.85 * max(best_ended) over (partition by sample_id, source_id)
)

select * from rivals
qualify row_number() over (
    partition by sample_id, source_id order by best_cleaved desc, best_ended desc, enzyme asc
) = 1
