-- The peptides of each study that no file assigns itself, and whether their protein is trusted in any sample.
{{ config(materialized='table') }}

with shares as (
    {{ with_shares(ref('int_measurements')) }}
)

select
    plexes.study,
    shares.peptide_id,
    bool_or(doubted.protein_id is null) as is_confident
from shares
inner join {{ ref('int_study_plexes') }} as plexes on shares.plex_key = plexes.plex_key
left join {{ ref('int_doubted_proteins') }} as doubted
    on
        plexes.study = doubted.study
        and shares.plex_key = doubted.plex_key
        and shares.protein_id = doubted.protein_id
where shares.assigned_id is null
group by plexes.study, shares.peptide_id
