with counts as (
    select
        study,
        comparison,
        count(*) as n_genes,
        {%- for class in ['follows_mrna', 'buffered', 'protein_only', 'opposite', 'unchanged', 'undecided'] %}
        case when count(regulation) > 0 then count(case when regulation = '{{ class }}' then 1 end) end
            as n_{{ class }},
        {%- endfor %}
        {{ r_squared('case when not is_bound then p end', 'case when not is_bound then m end') }} as r_squared
    from {{ ref('int_regulation') }}
    group by study, comparison
)

select
    counts.*,
    shares.share_explained,
    shares.share_explained_low,
    shares.share_explained_high,
    slopes.usual_slope
from counts
left join {{ ref('int_explained_shares') }} as shares on counts.comparison = shares.comparison
left join {{ ref('int_usual_slopes') }} as slopes on counts.comparison = slopes.comparison
