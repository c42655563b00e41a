-- The log2 factor that each sample's signals are divided by, as scale_by asks. Its mean in a study is 0,
-- which is also what a sample gets if it has none of the proteins named. `shift` takes a centred level
-- to a log2 quantity. models/statistics/scales.py finds the steady proteins.
{{ config(materialized='table') }}

{%- set asked = var('scale_by') %}
{%- set methods = ['steady', 'proteins', 'total', 'none'] if asked == 'study' else [asked] %}

with steady_samples as (  -- noqa: ST03
    select *, basis = 'spectra' as is_counted from {{ ref('int_study_samples') }}
    where scale_by = 'steady' and centre is not null
),

scales as (
    {%- for method in methods %}
    {{ 'union all' if not loop.first }}
    {%- if method == 'steady' %}
    select steady.study, steady.sample as sample_number, steady.scale, 'steady' as method
    from (
        {{ solved('fit_scales', 'study', [
            ('steady_samples', 'sample_number as sample, batch_number as batch, centre, is_counted'),
            (ref('int_protein_levels'), 'protein_number as protein, sample_number as sample, level')
        ]) }}
    ) as steady
    {%- elif method == 'proteins' %}
    select named.*, 'proteins' as method from {{ ref('int_named_scales') }} as named
    {%- elif method == 'total' %}
    select levels.study, levels.sample_number, log2(sum(power(2, levels.level))) as scale, 'total' as method
    from {{ ref('int_protein_levels') }} as levels
    group by levels.study, levels.sample_number
    {%- else %}
    select samples.study, samples.sample_number, -samples.centre as scale, 'none' as method
    from {{ ref('int_study_samples') }} as samples
    {%- endif %}
    {%- endfor %}
),

factors as (
    select
        samples.*,
        samples.centre + scales.scale
        - avg(samples.centre + scales.scale) over (partition by samples.study) as log_factor
    from {{ ref('int_study_samples') }} as samples
    left join scales
        on
            samples.study = scales.study
            and samples.sample_number = scales.sample_number
            and samples.scale_by = scales.method
    where samples.centre is not null
)

select
    study,
    sample_id,
    sample_number,
    is_reference,
    basis,
    scale_by,
    log_factor is not null as is_scaled,
    coalesce(log_factor, 0) as log_factor,
    centre - coalesce(log_factor, 0) as shift
from factors
