-- Every identification with its plex, its peptide's id, its q-value and, for one that cannot count at any
-- threshold, the reason. A spectrum keeps one hit: its best.
-- The q-value is the file's own. Failing that it is the mean error probability of the hits that are as good
-- or better, or else decoys over targets (Elias and Gygi 2007), within a plex. A tool's own filter is
-- taken to hold at 1%, so only a stricter threshold cuts its files further.
with peptides as (
    select spellings.*, peptides.decoy_of, peptides.n_proteins is not null as is_in_fasta
    from {{ ref('stg_peptides') }} as spellings
    left join {{ ref('int_peptides') }} as peptides on spellings.peptide_id = peptides.peptide_id
),

records as not materialized (
    select
        runs.plex_id as sample_id,
        runs.plex_key,
        runs.run_id,
        runs.run_number,
        runs.format,
        runs.is_filtered,
        records.*,
        peptides.peptide_id,
        peptides.decoy_of,
        coalesce(peptides.is_in_fasta, false) as is_in_fasta,
        records.is_decoy or peptides.decoy_of is not null as hits_decoy,
        coalesce(runs.left_out, records.excluded, case when records.hit_rank > 1 then 'lower rank' end)
            as unfit,
        records.q_value is null and coalesce(records.probability, records.score) is not null
        {{- ' and not runs.is_filtered' if var('max_psm_q_value') >= 0.01 }} as lacks_q_value
    from {{ ref('stg_identifications') }} as records
    inner join {{ ref('int_plex_runs') }} as runs
        on records.source_id = runs.source_id and records.run_in_file = runs.run_in_file
    left join peptides on records.peptide = peptides.peptide
),

-- Rows that compete with no other need no sorting.
competing as (
    select
        *,
        case
            when row_number() over (
                partition by plex_key, run_number, spectrum
                order by
                    score desc, probability desc, q_value asc, hits_decoy asc, row_in_file asc, peptide asc
            ) > 1 and spectrum is not null then 'repeat of a spectrum'
        end as left_out
    from records
    where
        (spectrum is not null or q_value is null and coalesce(probability, score) is not null)
        and (spectrum is not null or lacks_q_value) and unfit is null
),

scores as (
    select
        plex_key,
        format,
        probability is null as is_by_decoys,
        coalesce(probability, score) as score,
        case
            when probability is null then cast(hits_decoy as integer)
            when not hits_decoy then 1 - probability
        end as n_false,
        cast(not hits_decoy as integer) as n_hits
    from competing
    where lacks_q_value and left_out is null
),

computed as (
    {{ q_values_by_score('scores', 'plex_key, format, is_by_decoys') }}
)

select competing.*, coalesce(competing.q_value, computed.q_value) as psm_q_value
from competing
left join computed
    on
        competing.plex_key = computed.plex_key
        and competing.format = computed.format
        and (competing.probability is null) = computed.is_by_decoys
        and case
            when competing.lacks_q_value and competing.left_out is null
                then coalesce(competing.probability, competing.score)
        end = computed.score
union all
select *, unfit as left_out, q_value as psm_q_value from records
where unfit is not null or spectrum is null and not lacks_q_value
