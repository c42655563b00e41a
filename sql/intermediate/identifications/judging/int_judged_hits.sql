-- Every identification with its q-value and its outcome at the threshold.
-- The q-value is the file's own. Failing that it is the mean error probability of the hits that
-- are as good or better, or else decoys over targets (Elias and Gygi 2007), within a sample.
-- A tool's own filter is taken to hold at 1%, so only a stricter threshold cuts its files further.
{{ config(tags='per_sample') }}

with hits as (
    select
        *,
        case
            when left_out is not null or q_value is not null then null
            when is_filtered and {{ number(var('max_psm_q_value')) }} >= 0.01 then null
            when probability is not null then 'probability'
            when score is not null then 'score'
        end as ranked_by
    from {{ ref('int_hits') }}
),

unjudged as (
    select
        sample_id,
        format,
        ranked_by,
        coalesce(probability, score) as score,
        case
            when probability is null then cast(hits_decoy as integer)
            when not hits_decoy then 1 - probability
        end as n_false,
        cast(not hits_decoy as integer) as n_hits
    from hits
    where ranked_by is not null and {{ is_among('int_scored_samples') }}
),

computed as (
    {{ q_values_by_score('unjudged', 'sample_id, format, ranked_by') }}
),

judged as (
    select
        hits.*,
        outside.contaminant as outside_contaminant,
        coalesce(hits.q_value, computed.q_value) as psm_q_value
    from hits
    left join computed
        on
            hits.sample_id = computed.sample_id
            and hits.format = computed.format
            and hits.ranked_by = computed.ranked_by
            and coalesce(hits.probability, hits.score) = computed.score
    left join {{ ref('int_outside_contaminants') }} as outside
        on hits.sample_id = outside.sample_id and hits.contaminants = outside.contaminants
)

select
    *,
    case
        when is_assigned then concat_ws(';', listed_protein, members)
        when hits_decoy then coalesce(decoy_of, listed_protein, peptide)
        else outside_contaminant
    end as listed_id,
    case
        when left_out is not null then left_out
        when hits_decoy then 'decoy'
        when psm_q_value > {{ number(var('max_psm_q_value')) }} then 'above FDR'
        when outside_contaminant is not null then 'contaminant'
        {%- if not has_fasta() %}
        when is_contaminant then 'contaminant'
        {%- endif %}
        when is_assigned or is_in_fasta then 'accepted'
        when is_contaminant then 'contaminant'
        else 'not in FASTA'
    end as outcome
from judged
