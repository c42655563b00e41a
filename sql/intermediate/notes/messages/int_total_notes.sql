-- What the user should know of the totals that put amounts on the scale of a cell.
{%- set total_from = var('total_from') %}
{%- set needed = {
    'molecules': 'total_molecules',
    'protein_mass': 'protein_per_cell_pg, and the masses of proteins',
    'ruler': 'dna_per_cell_pg, and histones with an intensity',
}[total_from] %}

with sizes as (
    select
        sizes.comparison,
        sizes.estimate,
        coalesce(nullif(count(distinct totals.cell_pg), 0), count(distinct totals.cell_total)) as n_totals,
        count(distinct terms.level) as n_groups,
        count(*) as n_samples
    from {{ ref('int_size_changes') }} as sizes
    inner join {{ ref('int_quantified_terms') }} as terms on sizes.comparison = terms.comparison
    left join {{ ref('int_cell_totals') }} as totals on terms.sample_id = totals.sample_id
    where terms.is_compared
    group by sizes.comparison, sizes.estimate
),

notes as (
    select
        'Sample ' || {{ some_of('sample_id') }} || ': its ' || attribute || ', ' || min_by(written, sample_id)
        || ', is not one positive number, and is not used.' as message
    from {{ ref('int_given_totals') }}
    where value is null
    group by attribute
    union all
    select
        'The column ' || max(attribute) || ' of the sample sheet does not set `amount`. For that, set'
        || ' total_from = "'
        || case max(attribute) when 'dna_per_cell_pg' then 'ruler' else 'protein_mass' end
        || '".' as message
    from {{ ref('int_given_totals') }}
    where attribute <> 'total_mrna'
    having {{ total_from == 'molecules' }} and max(attribute) <> 'total_molecules'
    union all
    select
        'Sample ' || {{ some_of('sample_id') }} || ' has no amounts per cell, which take {{ needed }}.'
            as message
    from {{ ref('int_cell_totals') }}
    where cell_total is null and ({{ total_from != 'molecules' }} or has_own_totals)
    having count(*) > 0
    union all
    select
        'The histone ruler of sample ' || {{ some_of('sample_id') }} || ' is unsure: it rests on as few as '
        || cast(min(n_histones) as varchar) || ' histones, and up to '
        || {{ percent('max(top_histone_share)') }}
        || ' on one. Check the mass of a cell that it gives against a protein assay.'
            as message
    from {{ ref('int_rulers') }}
    where n_histones between 1 and 3 or top_histone_share > 0.6
    having count(*) > 0
    union all
    select
        'Comparison ' || comparison || ': ' || case
            when estimate is null
                then 'it has no changes per cell, since a sample has no total. That takes {{ needed }}.'
            else 'replicates have the same total, so its intervals leave out the error of the totals.'
        end as message
    from sizes
    where estimate is null or n_totals <= n_groups and n_samples > n_groups
)

select 'warning' as level, 'totals' as subject, message from notes
