-- Each sample's squared distance to the rest of its own condition, and to each other one. That is taken
-- over the 200 proteins that vary most for their noise, which are chosen without a look at the conditions.
{{ config(materialized='table') }}

with spreads as (
    select
        study,
        protein_number,
        sum(n) as n,
        (sum(squares + n * mean * mean) - power(sum(n * mean), 2) / sum(n)) / sum(n * noise) as spread,
        max(sum(n)) over (partition by study) as most
    from {{ ref('int_peer_means') }}
    group by study, protein_number
),

telling as (
    select * from spreads
    where n >= 0.75 * most
    qualify row_number() over (
        partition by study order by cast(spread as float) desc, protein_number asc
    ) <= 200
),

conditions as (
    select distinct study, peer_group, condition from {{ ref('int_sample_peers') }}
    where has_replicates
),

means as (
    select means.*, conditions.condition
    from {{ ref('int_peer_means') }} as means
    inner join telling on means.study = telling.study and means.protein_number = telling.protein_number
    inner join conditions on means.study = conditions.study and means.peer_group = conditions.peer_group
),

-- A difference from a mean of n others has the variance 1 + 1 / n, and one from its own group 1 - 1 / n.
distances as (
    select
        levels.study,
        levels.sample_number,
        levels.peer_group,
        other.peer_group as other_group,
        other.condition,
        sum(power(levels.level - own.mean, 2) / levels.noise / (1 - 1 / own.n)) as to_own,
        sum(power(levels.level - other.mean, 2) / levels.noise / (1 + 1 / other.n)) as to_other
    from {{ ref('int_quality_levels') }} as levels
    inner join means as own
        on
            levels.study = own.study
            and levels.protein_number = own.protein_number
            and levels.peer_group = own.peer_group
    inner join means as other
        on
            levels.study = other.study
            and levels.protein_number = other.protein_number
            and levels.peer_group <> other.peer_group
    where own.n > 1
    group by levels.study, levels.sample_number, levels.peer_group, other.peer_group, other.condition
    having count(*) >= 20
)

select * from distances
