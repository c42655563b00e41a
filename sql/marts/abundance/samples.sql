{{ config(tags='per_sample') }}

with totals as (
    select
        sample_id,
        count(*) as n_proteins,
        sum(spectral_count) as spectral_count,
        max(apex_total) as apex_total
    from {{ ref('int_abundance') }}
    where is_confident
    group by sample_id
)

select
    samples.sample_id,
    samples.condition,
    samples.n_runs,
    coalesce(totals.n_proteins, 0) as n_proteins,
    totals.spectral_count,
    totals.apex_total,
    {{ apex_scale() }} as apex_scale
from {{ ref('int_samples') }} as samples
left join totals on samples.sample_id = totals.sample_id
left join {{ ref('int_sample_totals') }} as given on samples.sample_id = given.sample_id
