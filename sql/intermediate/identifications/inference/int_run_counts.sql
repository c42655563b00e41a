-- Each protein's spectra and intensity in each run, for samples of several runs. Peptides are
-- shared out as in the whole sample, so the runs add up to it, but for the intensities of repeated
-- injections, which the sample averages.
{{ config(materialized='table', tags=['per_sample', 'needs:int_pooled_samples']) }}

select
    ions.sample_id,
    ions.run_id,
    shares.protein_id,
    sum(shares.share * ions.spectral_count) as spectral_count,
    sum(shares.intensity_share * ions.intensity) as intensity
from {{ ref('int_ions') }} as ions
inner join {{ ref('int_pooled_samples') }} as pooled_samples on ions.sample_id = pooled_samples.sample_id
inner join {{ ref('int_peptide_shares') }} as shares
    on
        ions.sample_id = shares.sample_id
        and coalesce(ions.peptide_id, 0) = coalesce(shares.peptide_id, 0)
        and coalesce(ions.listed_id, '') = coalesce(shares.listed_id, '')
where ions.outcome = 'accepted' and {{ has_share() }}
group by ions.sample_id, ions.run_id, shares.protein_id
