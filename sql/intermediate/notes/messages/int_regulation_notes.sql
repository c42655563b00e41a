-- Why a comparison has no mRNA changes or no classes, and what they leave out.
{{ config(materialized='table') }}

with comparisons as (
    select distinct samples.comparison, samples.asked, samples.attribute, samples.is_per_cell
    from {{ ref('int_comparison_samples') }} as samples
    inner join {{ ref('int_designs') }} as designs on samples.comparison = designs.comparison
    where
        samples.kind <> 'among'
        and designs.confounded_with is null
        and exists (select 1 from {{ ref('int_libraries') }})
),

needs as (
    select comparison, {{ some_of('attribute', 5) }} as attributes from {{ ref('stg_adjustments') }}
    where attribute <> 'batch'
    group by comparison
),

series as (
    select distinct study, comparison, series from {{ ref('int_library_terms') }}
),

read_genes as (
    select study, series, count(distinct protein_id) as n_read, bool_or(is_counted) as is_counted
    from {{ ref('int_library_levels') }}
    group by study, series
),

changed as (
    select comparison, count(*) as n_changes from {{ ref('int_mrna_changes') }}
    group by comparison
),

classed as (
    select comparison, count(regulation) as n_classed from {{ ref('int_regulation') }}
    group by comparison
),

facts as (
    select
        comparisons.*,
        needs.attributes,
        read_genes.n_read,
        read_genes.is_counted,
        changed.n_changes,
        classed.n_classed,
        shares.share_explained,
        series.series is not null as has_design,
        (select count(*) from {{ ref('stg_libraries') }}) > 0 as has_sheet
    from comparisons
    left join needs on comparisons.asked = needs.comparison
    left join series on comparisons.comparison = series.comparison
    left join read_genes on series.study = read_genes.study and series.series = read_genes.series
    left join changed on comparisons.comparison = changed.comparison
    left join classed on comparisons.comparison = classed.comparison
    left join {{ ref('int_explained_shares') }} as shares on comparisons.comparison = shares.comparison
),

notes as (
    select
        comparison,
        case when has_sheet or has_design or attributes is not null then 'warning' else 'info' end as level,
        case
            when has_design then 'its groups are confounded among the RNA libraries, or no gene has 10 reads.'
            else
                'no table or sheet of RNA libraries has each ' || attribute || ' that it compares'
                || coalesce(' together with what it adjusts for: ' || attributes, '') || '.'
        end || ' So it has no mRNA changes.' as note
    from facts
    where n_changes is null
    union all
    select
        comparison,
        'info' as level,
        cast(n_read - n_changes as varchar) || ' of ' || cast(n_read as varchar) || ' genes have no mRNA'
        || ' change, since no compared group has a mean of '
        || if(is_counted, '10 reads.', '2% of the median gene''s level.') as note
    from facts
    where n_read > n_changes
    union all
    select
        comparison,
        'warning' as level,
        'there are changes but no classes of regulation, which take replicates of both protein and mRNA.'
            as note
    from facts
    where n_classed = 0
    union all
    select
        comparison,
        'info' as level,
        'share_explained is withheld: noise is over 70% of the variance of the changes, or genes are few.'
            as note
    from facts
    where n_classed > 0 and share_explained is null
    union all
    select
        comparison,
        'info' as level,
        'regulation sets shares of the proteome against shares of the mRNA, and not changes per cell.' as note
    from facts
    where is_per_cell and n_changes > 0
)

select level, 'regulation' as subject, 'Comparison ' || comparison || ': ' || note as message from notes
