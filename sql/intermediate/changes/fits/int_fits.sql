-- Each protein's estimate and residual variance in each comparison, from its intensities and its missing
-- values, or else from its spectra. models/statistics/ solves them, and docs/studies.md has the equations.
{{ config(materialized='table') }}

with samples as (
    select
        scales.*,
        samples.batch_number,
        power(2, scales.log_factor) as exposure,
        scales.scale_by = 'steady' as is_steady
    from {{ ref('int_sample_scales') }} as scales
    inner join {{ ref('int_study_samples') }} as samples
        on scales.study = samples.study and scales.sample_number = samples.sample_number
    where scales.study in (select designs.study from {{ ref('int_designs') }} as designs)
),

measured as (
    select distinct study from samples
    where basis <> 'spectra'
),

counted as (
    select distinct study from samples
    where basis = 'spectra'
),
{%- for name, relation, studies in [
    ('measured_terms', 'int_quantified_terms', 'measured'), ('levels', 'int_quantities', 'measured'),
    ('counted_terms', 'int_quantified_terms', 'counted'), ('counts', 'int_study_counts', 'counted')
] %}

{{ name }} as (
    select * from {{ ref(relation) }}
    where study in (select {{ studies }}.study from {{ studies }})
),
{%- endfor %}

of_intensities as (
    {{ solved('fit_intensities', 'study', [
        ('measured_terms', term_columns()),
        ('samples', 'sample_number as sample, batch_number as batch, shift, is_steady'),
        ('levels', 'protein_number as protein, sample_number as sample, log_quantity as y, variance'),
        (ref('int_seen_ions'), 'protein_number as protein, feature as ion, batch_number as batch, word, seen, summed')
    ]) }}
),

of_counts as (
    {{ solved('fit_counts', 'study', [
        ('counted_terms', term_columns()),
        ('samples', 'sample_number as sample, exposure, is_steady'),
        ('counts', 'protein_number as protein, sample_number as sample, spectral_count as n')
    ]) }}
)

select * from of_intensities
union all
select * from of_counts
