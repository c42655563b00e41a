-- In how many replicates each peptide has an intensity: the samples of its condition, or the runs
-- of a sample that has no replicate. Only top3_min_replicates above 1 needs it.
{%- set is_needed = var('top3_min_replicates') > 1 %}
{{ config(materialized='table' if is_needed else 'view') }}

with samples as (
    select
        *,
        count(*) over (partition by condition) as n_samples
    from {{ ref('int_samples') }}
)

select
    samples.condition,
    shares.peptide_id,
    case
        when max(samples.n_samples) > 1 then count(distinct shares.sample_id)
        else max(shares.n_runs)
    end as n_replicates
from {{ ref('int_peptide_shares') }} as shares
inner join samples on shares.sample_id = samples.sample_id
where shares.intensity > 0
group by samples.condition, shares.peptide_id
