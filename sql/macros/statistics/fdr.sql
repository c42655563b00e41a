{# The q-value at each score of a relation (keys, score, n_false, n_hits), higher scores being
   better: the least false discovery rate of any threshold that the score passes. #}
{% macro q_values_by_score(relation, keys) -%}
    select
        {{ keys }},
        score,
        min(least(coalesce(fdr, 1), 1)) over (partition by {{ keys }} order by score) as q_value
    from (
        select
            {{ keys }},
            score,
            {{ divide('sum(sum(n_false)) over passing', 'sum(sum(n_hits)) over passing') }} as fdr
        from {{ relation }}
        group by {{ keys }}, score
        window passing as (partition by {{ keys }} order by score desc)
    ) as thresholds
{%- endmacro %}

{# Picked q-values of proteins (Savitski et al. 2015), within each `unit`. A target and its decoy compete
   on target_score and decoy_score, and only the winner enters the false discovery rate. #}
{% macro picked_q_values(scores, unit) -%}
    with winners as (
        select
            *,
            greatest(target_score, decoy_score) as score,
            cast(coalesce(target_score >= decoy_score, decoy_score is null) as integer) as n_hits,
            cast(coalesce(target_score < decoy_score, target_score is null) as integer) as n_false
        from {{ scores }} as scores
    ),

    q_values as (
        {{ q_values_by_score('winners', unit) }}
    )

    select
        winners.* exclude (score, n_hits, n_false),
        case
            when winners.n_hits = 1 then q_values.q_value
            when winners.target_score is not null then 1
        end as q_value
    from winners
    inner join q_values on winners.{{ unit }} = q_values.{{ unit }} and winners.score = q_values.score
{%- endmacro %}

{# The q-values of the proteins in the union of several searches, from (study, search, protein_id, q_value).
   At a threshold t, up to t of all the searches' entries are false, and each may be another protein.
   Chance seldom gives the same false protein in three searches, or one in twenty, so those are left
   unjudged. So is a study whose searches repeat their q-values, as they have been judged together. #}
{% macro q_values_of_union(entries) -%}
    with marked as (
        select
            *,
            count(*) over protein as n_found,
            row_number() over (partition by study, protein_id order by q_value, search) = 1 as is_best,
            max(q_value) over protein as worst
        from {{ entries }}
        window protein as (partition by study, protein_id)
    ),

    studies as (
        select study, count(distinct search) as n_searches
        from marked
        group by study
        having
            count(distinct search) > 1
            and coalesce(avg(case when n_found > 1 and worst > 0 then cast(q_value = worst as integer) end), 0) < 1
    ),

    rated as (
        select
            marked.*,
            studies.n_searches,
            marked.q_value * count(*) over passing / sum(cast(marked.is_best as integer)) over passing as fdr
        from marked
        inner join studies on marked.study = studies.study
        window passing as (partition by marked.study order by marked.q_value)
    )

    select study, protein_id, min(fdr) over (partition by study order by rated.q_value desc) as q_value
    from rated
    where is_best
    qualify n_found < greatest(3, n_searches / 20)
{%- endmacro %}

{# The harmonic mean of a classifier's precision and recall. #}
{% macro f_measure(true_positives, false_positives, false_negatives) -%}
    {%- set twice = '2 * ' ~ true_positives -%}
    {{ divide(twice, [twice, false_positives, false_negatives] | join(' + ')) }}
{%- endmacro %}
