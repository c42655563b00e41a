-- The spectra, intensity and Top3 of each target protein in each sample, and whether it is confident.
-- A probability cut-off, where one is set and the file has probabilities, replaces the FDR.
-- observed_peptides is emPAI's numerator, counted in one of the three ways of Ishihama et al. 2005:
--   ions            unique parent ions: each charge state and modified form
--   sequences       unique sequences
--   nonoverlapping  unique sequences, without those that a missed cleavage makes of shorter ones
-- A labelled sample has the proteins of its plex. Their intensity is the precursors' times the channel's
-- share of the reporters. Spectra belong to the plex, so a channel has no count: `shared_spectra` is its
-- even part.
{{ config(materialized='table') }}

{%- set is_nonoverlapping = var('empai_count') == 'nonoverlapping' %}

with peptides as (
    select
        shares.*,
        case
            when shares.share > 0 and shares.n_ions > 0
                {{- ' and not shares.holds_another' if is_nonoverlapping }}
                then shares.share{{ ' * shares.n_ions' if var('empai_count') == 'ions' }}
        end as n_observed,
        case
            when shares.peptide_id is not null
                {{- ' and replicated.peptide_id is not null' if var('top3_min_replicates') > 1 }}
                then {{ positive('shares.intensity_share * shares.intensity') }}
        end as top3_intensity
    from {{ ref('int_overlapping_peptides' if is_nonoverlapping else 'int_peptide_shares') }} as shares
    {%- if var('top3_min_replicates') > 1 %}
    left join {{ ref('int_replicated_peptides') }} as replicated
        on shares.plex_key = replicated.plex_key and shares.peptide_id = replicated.peptide_id
    {%- endif %}
),

sums as (
    select
        plex_key,
        protein_id,
        count(case when {{ has_share() }} then peptide_id end) as n_peptides,
        count(case when is_unique then peptide_id end) as n_unique_peptides,
        sum(assigned_count) as spectral_count,
        sum(distributed_share * spectral_count) as distributed_count,
        sum(intensity_share * intensity) as intensity,
        sum(n_observed) as observed_peptides,
        {{ top3_columns('top3_intensity') }}
    from peptides
    group by plex_key, protein_id
    having max(share) > 0 and {{ is_target('protein_id') }}
),

judged as (
    select
        sums.*,
        stated.listed_id, stated.protein_probability, stated.protein_q_value,
        stated.stated_length, stated.stated_mass, stated.stated_ibaq_peptides,
        coalesce(
            protein_groups.members,
            case when contains(stated.listed_id, ';') then {{ accessions('stated.listed_id') }} end,
            sums.protein_id
        ) as members,
        case when coalesce(stated.protein_q_value, stated.protein_probability) is null then picked.q_value end
            as picked_q_value
    from sums
    left join {{ ref('int_stated_proteins') }} as stated
        on sums.plex_key = stated.plex_key and sums.protein_id = stated.protein_id
    left join {{ ref('int_picked_proteins') }} as picked
        on sums.plex_key = picked.plex_key and sums.protein_id = picked.protein_id
    left join {{ ref('int_protein_groups') }} as protein_groups
        on sums.plex_key = protein_groups.plex_key and sums.protein_id = protein_groups.protein_id
),

samples as (
    select *, count(*) over (partition by plex_key) as n_channels from {{ ref('int_sample_keys') }}
),

split as (
    select
        judged.*,
        samples.sample_id,
        samples.sample_key,
        samples.intensity_kind,
        samples.labelling,
        samples.role = 'sample' and (not samples.is_channel or channels.share > 0) is true as is_present,
        case when not samples.is_channel then 1 end as own_spectra,
        case when samples.is_channel then judged.spectral_count / samples.n_channels end as shared_spectra,
        case when samples.is_channel then channels.share else 1 end as own_share,
        channels.intensity as channel_intensity
    from judged
    left join samples on judged.plex_key = samples.plex_key
    left join {{ ref('int_channel_shares') }} as channels
        on samples.sample_key = channels.sample_key and judged.protein_id = channels.protein_id
)

select
    sample_id,
    sample_key,
    plex_key,
    protein_id,
    members,
    is_present,
    listed_id is not null as is_assigned,
    case when n_peptides > 0 then n_peptides end as n_peptides,
    case when n_peptides > 0 then n_unique_peptides end as n_unique_peptides,
    own_spectra * spectral_count as spectral_count,
    own_spectra * distributed_count as distributed_count,
    shared_spectra,
    {{ positive('own_share * intensity') }} as intensity,
    intensity_kind,
    labelling,
    channel_intensity,
    own_spectra * observed_peptides as observed_peptides,
    own_share * top3 as top3,
    top3_peptides,
    stated_length,
    stated_mass,
    stated_ibaq_peptides,
    protein_probability,
    coalesce(protein_q_value, picked_q_value) as protein_q_value,
    picked_q_value is not null as is_picked,
    coalesce(
        protein_probability >= {{ number(var('min_protein_probability')) }},
        coalesce(protein_q_value, picked_q_value) <= {{ number(var('max_protein_q_value')) }},
        true
    ) as is_confident
from split
