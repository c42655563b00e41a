{# Top3 (Silva et al. 2006): the mean of a protein's three most intense peptides, or of those it has, if
   they are at least top3_min_peptides. These are aggregates over its peptides. #}
{% macro top3_columns(intensity) -%}
    {%- set has_enough = 'count(' ~ intensity ~ ') >= ' ~ var('top3_min_peptides') -%}
    case when {{ has_enough }} then {{ mean_of_largest(intensity, 3) }} end as top3,
    case when {{ has_enough }} then least(count({{ intensity }}), 3) end as top3_peptides
{%- endmacro %}

{# The universal signal response factor (Tables III and IV): Top3 for each unit of a standard, averaged
   over the standards. #}
{% macro response_factors() -%}
    select
        known.sample_id,
        known.unit,
        count(*) as n_standards,
        avg(counts.top3 / known.amount) as response_factor,
        100 * stddev_samp(counts.top3 / known.amount) / avg(counts.top3 / known.amount) as cv_percent
    from {{ ref('int_known_amounts') }} as known
    inner join {{ ref('int_protein_counts') }} as counts
        on known.sample_id = counts.sample_id and known.protein_id = counts.protein_id
    where counts.is_confident and counts.top3 is not null
    group by known.sample_id, known.unit
{%- endmacro %}
