{{ config(materialized='table') }}

with terms as (
    select terms.comparison, terms.role, terms.term
    from {{ ref('int_quantified_terms') }} as terms
    where terms.role in ('factor', 'covariate', 'subject')
    group by terms.comparison, terms.role, terms.term
    having count(distinct terms.level) > 1
),

settings as (
    {%- for name in ['percell_version', 'max_protein_q_value', 'min_protein_probability', 'total_from'] %}
    {%- if var(name) is not none %}
    select '{{ name }}' as name, '' as applies_to, '{{ var(name) }}' as value
    union all
    {%- endif %}
    {%- endfor %}
    select distinct
        'max_psm_q_value' as name, sources.source as applies_to, '{{ var('max_psm_q_value') }}' as value
    from {{ ref('int_plex_runs') }} as runs
    inner join {{ ref('stg_sources') }} as sources on runs.source_id = sources.source_id
    where
        runs.has_confidence and runs.source_id in (
            select hits.source_id from {{ ref('stg_identifications') }} as hits
            where coalesce(hits.q_value, hits.probability) is not null
        )
        or runs.has_scores and runs.plex_key in (
            select ledger.plex_key from {{ ref('int_sample_ledger') }} as ledger
            where ledger.outcome = 'decoy'
        )
    union all
    select distinct 'scale_by' as name, study as applies_to, scale_by as value
    from {{ ref('int_sample_scales') }}
    union all
    select
        case role when 'factor' then 'adjust_for' when 'covariate' then 'covariates' else role end as name,
        comparison as applies_to,
        term as value
    from terms
)

select name, nullif(applies_to, '') as applies_to, value from settings
