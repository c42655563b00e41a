-- The peptides that give each protein its intensity, and their mean response: 1 for a typical one.
-- A shared peptide counts whole, as the protein's part of its intensity is that of whole molecules.
{{ config(materialized='table') }}

with measured as (
    select shares.plex_key, shares.protein_id, shares.peptide_id
    from {{ ref('int_peptide_shares') }} as shares
    where shares.intensity_share * shares.intensity > 0
),

scored as materialized (
    select peptide_id, power(10, peptide_response(peptide, flank_before, flank_after)) as response
    from {{ ref('int_peptide_flanks') }}
    where
        peptide_id in (select ions.peptide_id from {{ ref('int_measurements') }} as ions)
        and exists (
            select 1 from {{ ref('stg_response_model') }} as model
            where model.is_usable
        )
)

select
    measured.plex_key,
    measured.protein_id,
    count(*) as measured_peptides,
    avg(scored.response) as mean_response
from measured
inner join scored on measured.peptide_id = scored.peptide_id
group by measured.plex_key, measured.protein_id
