-- The class of each gene. A class must be shown: its p-value is the largest of those of its claims, and is
-- adjusted over the comparison's genes. A change counts from 1.2-fold. The first class that applies is taken.
--   opposite      both change, with opposite signs
--   follows_mrna  both change one way, and P lies between b M / 2 and 2 M
--   buffered      M changes, and P is under b M / 2
--   protein_only  P changes, and is over 2 M
--   unchanged     neither changes, and both are within 1.5-fold
-- A gene that seems opposite, short of showing it, is undecided rather than buffered or protein_only.
-- A protein's change that is a bound may be larger, so it can show no claim that P is under something.
{%- set names = ['ratio', 'opposite', 'buffered', 'protein_only', 'unchanged'] %}

with claims as (
    select
        genes.*,
        tests.over_half,
        tests.over_twice,
        {%- for claim in ['under_half', 'under_twice', 'p_is_small'] %}
        case when genes.is_bound then 1 else tests.{{ claim }} end as {{ claim }},
        {%- endfor %}
        tests.m_is_small,
        case when not genes.is_bound then tests.ratio_p_value end as p_ratio,
        case when not genes.is_bound then tests.ratio_margin end as ratio_margin,
        {%- for x in 'pm' %}
        case when abs(genes.{{ x }}) * genes.width >= log2(1.2) then genes.p_value_{{ x }} else 1 end
            as {{ x }}_changes,
        abs(genes.{{ x }}) * genes.width >= log2(1.2) and genes.q_value_{{ x }} < 0.05 as has_{{ x }}_changed,
        {%- endfor %}
        tests.protein_number is not null as is_tested
    from {{ ref('int_changes_of_both') }} as genes
    left join {{ ref('int_regulation_tests') }} as tests
        on genes.comparison = tests.comparison and genes.protein_number = tests.protein_number
),

classes as (
    select
        *,
        case when not is_tested then null when p * m < 0 then greatest(p_changes, m_changes) else 1 end
            as p_opposite,
        case when is_tested then greatest(m_changes, under_half) end as p_buffered,
        case when is_tested then greatest(p_changes, over_twice) end as p_protein_only,
        case when is_tested then greatest(p_is_small, m_is_small) end as p_unchanged
    from claims
),
{%- for name in names %}

with_{{ name }} as (
    {%- set before = 'with_' ~ names[loop.index0 - 1] if not loop.first else 'classes' %}
    {{ with_q_values(before, 'comparison', 'p_' ~ name, 'q_' ~ name) }}
){{ ',' if not loop.last }}
{%- endfor %}

select
    *,
    case
        when not is_tested then null
        when q_opposite < 0.05 or q_buffered < 0.05 and q_protein_only < 0.05 then 'opposite'
        when has_p_changed and has_m_changed and p * m > 0 and over_half < 0.05 and under_twice < 0.05
            then 'follows_mrna'
        when has_p_changed and has_m_changed and p * m < 0 then 'undecided'
        when q_buffered < 0.05 then 'buffered'
        when q_protein_only < 0.05 then 'protein_only'
        when q_unchanged < 0.05 and not (has_p_changed or has_m_changed) then 'unchanged'
        else 'undecided'
    end as regulation
from with_unchanged
