-- Each term's detected and changed proteins, for each comparison and direction. A change is
-- |Z| > 2.58 (Lu et al. 2007); where replicates allow their own test, it is its q-value under 0.05.
with judged as (
    select
        comparison,
        protein_id,
        z_score,
        case
            when count(replicate_q_value) over (partition by comparison) > 0 then replicate_q_value < 0.05
            else abs(z_score) > 2.58
        end as has_changed
    from {{ ref('differential_expression') }}
),

detected as (
    select
        judged.comparison,
        directions.direction,
        judged.protein_id,
        case when judged.has_changed and sign(judged.z_score) = directions.z_sign then 1 else 0 end as changed
    from judged
    cross join (values ('up', 1), ('down', -1)) as directions (direction, z_sign)
),

totalled as (
    select
        *,
        count(*) over (partition by comparison, direction) as n_detected,
        sum(changed) over (partition by comparison, direction) as n_changed
    from detected
)

select
    totalled.comparison,
    totalled.direction,
    terms.term,
    min(terms.term_name) as term_name,
    min(terms.category) as category,
    cast(sum(totalled.changed) as bigint) as n_changed_in_term,
    count(*) as n_detected_in_term,
    cast(max(totalled.n_changed) as bigint) as n_changed,
    max(totalled.n_detected) as n_detected
from totalled
inner join {{ ref('int_term_proteins') }} as terms on totalled.protein_id = terms.protein_id
group by totalled.comparison, totalled.direction, terms.term
having count(*) >= 2
