-- The confident proteins of each replicate. A run has the part of its sample's APEX that it has of
-- the spectra, which is its own APEX but for a constant.
with replicates as (
    select * from {{ ref('int_replicates') }}
)

select
    replicates.set_number,
    replicates.replicate_number,
    abundance.protein_id,
    case when replicates.level = 'run' then runs.spectral_count else abundance.spectral_count end
        as spectral_count,
    abundance.apex
    * coalesce({{ divide('runs.spectral_count', 'abundance.spectral_count') }}, 1) as apex,
    case when replicates.level = 'run' then runs.intensity else abundance.intensity end as intensity
from {{ ref('int_abundance') }} as abundance
inner join replicates on abundance.sample_id = replicates.sample_id
left join {{ ref('int_run_counts') }} as runs
    on
        replicates.sample_id = runs.sample_id
        and case when replicates.level = 'run' then replicates.replicate end = runs.run_id
        and abundance.protein_id = runs.protein_id
where abundance.is_confident and (replicates.level = 'sample' or runs.run_id is not null)
