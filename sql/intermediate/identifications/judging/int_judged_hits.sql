-- Every identification with its outcome at the threshold. listed_id is the file's own id, for the rows that
-- are not left to our inference, and assigned_id the protein that an assigned row counts for.
with hits as (
    select
        hits.*,
        outside.contaminant as outside_contaminant,
        case
            when hits.is_assigned then concat_ws(';', hits.listed_protein, hits.members)
            when hits.hits_decoy then coalesce(hits.decoy_of, hits.listed_protein, hits.peptide)
            else outside.contaminant
        end as listed_id
    from {{ ref('int_hits') }} as hits
    left join {{ ref('int_outside_contaminants') }} as outside
        on hits.plex_key = outside.plex_key and hits.contaminants = outside.contaminants
)

select
    hits.*,
    listed.protein_id as assigned_id,
    case
        when hits.left_out is not null then hits.left_out
        when hits.hits_decoy then 'decoy'
        when hits.psm_q_value > {{ number(var('max_psm_q_value')) }} then 'above FDR'
        when hits.outside_contaminant is not null then 'contaminant'
        when listed.protein_id is not null or hits.is_in_fasta and not hits.is_assigned then 'accepted'
        when hits.is_contaminant then 'contaminant'
        else 'not in FASTA'
    end as outcome
from hits
left join {{ ref('int_listed_proteins') }} as listed
    on case when hits.is_assigned then hits.listed_id end = listed.listed_id
