with asked as (
    select distinct comparison, is_per_cell from {{ ref('int_comparison_samples') }}
)

select
    terms.study,
    terms.comparison,
    terms.side,
    terms.level as side_name,
    terms.sample_id,
    terms.role as kind,
    terms.term as attribute,
    terms.number as weight,
    asked.is_per_cell
from {{ ref('int_quantified_terms') }} as terms
inner join asked on terms.comparison = asked.comparison
where terms.is_compared
