-- Every protein that a comparison's samples have, with its test and a q-value over all of them. A bound's
-- interval is open at the far end.
{{ config(materialized='table') }}

with samples as (
    select
        *,
        case when role = 'slope' then '' else level end as group_name,
        count(*) over (partition by comparison, case when role = 'slope' then '' else level end) as group_size
    from {{ ref('int_quantified_terms') }}
    where is_compared
),

by_group as (
    select
        samples.study,
        samples.comparison,
        levels.protein_number,
        min(samples.role) as role,
        min(samples.side) as side,
        count(*) as n_found,
        sum(levels.n_ions) / max(samples.group_size) as mean_ions
    from {{ ref('int_protein_levels') }} as levels
    inner join samples on levels.study = samples.study and levels.sample_number = samples.sample_number
    group by samples.study, samples.comparison, samples.group_name, levels.protein_number
),

found as (
    select
        study,
        comparison,
        protein_number,
        min(role) as role,
        cast(coalesce(sum(n_found) filter (where side = 'a'), 0) as bigint) as n_a,
        cast(coalesce(sum(n_found) filter (where side = 'b'), 0) as bigint) as n_b,
        max(mean_ions) >= 2 and min(mean_ions) < 0.4 * max(mean_ions) as lacks_ions
    from by_group
    group by study, comparison, protein_number
),

bases as (
    select distinct study, basis from {{ ref('int_study_samples') }}
),

tests as (
    select
        {%- for column in ['estimate', 'variance', 'df', 'p_value'] %}
        case when per_cell.comparison is null then tests.{{ column }} else per_cell.{{ column }} end
            as {{ column }},
        {%- endfor %}
        tests.comparison,
        tests.protein_number,
        tests.is_bound,
        tests.is_converged,
        tests.estimate is not null as is_estimable
    from {{ ref('int_tests') }} as tests
    left join {{ ref('int_cell_tests') }} as per_cell
        on tests.comparison = per_cell.comparison and tests.protein_number = per_cell.protein_number
),

judged as (
    select
        found.*,
        tests.estimate,
        case when found.role <> 'among' then {{ margin_95('tests.variance', 'tests.df') }} end as margin,
        tests.p_value,
        case
            when tests.is_bound and tests.estimate is not null then 'detection'
            when bases.basis = 'spectra' then 'counts'
            else 'intensity'
        end as test,
        case
            when designs.confounded_with is not null then 'confounded with ' || designs.confounded_with
            when tests.is_estimable is not true
                then 'confounded with batch, as too few batches have the protein'
            when tests.estimate is null then 'not every sample has a total per cell'
            when not tests.is_converged then 'the fit did not converge'
            when found.lacks_ions and not tests.is_bound then 'most of its ions are missing on one side'
            when tests.p_value is null then 'no replicates to test it by'
        end as caveat
    from found
    inner join bases on found.study = bases.study
    inner join {{ ref('int_designs') }} as designs on found.comparison = designs.comparison
    left join tests
        on found.comparison = tests.comparison and found.protein_number = tests.protein_number
),

adjusted as (
    {{ with_q_values('judged', 'comparison') }}
)

select
    study,
    comparison,
    protein_number,
    test,
    n_a,
    case when role = 'contrast' then n_b end as n_b,
    estimate as log2_fold_change,
    case when test <> 'detection' or estimate >= 0 then estimate - margin end as low,
    case when test <> 'detection' or estimate < 0 then estimate + margin end as high,
    p_value,
    q_value,
    caveat
from adjusted
