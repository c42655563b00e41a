-- Each sample against the mean of its peers without it. `distance` is the mean absolute difference, as it
-- would be with many peers. An outlier is twice as far off as the study's usual sample, and half as far
-- again as its usual peer; or it has under half the proteins of that peer. It takes three to tell.
-- Among three, an outlier draws the other two halfway after it, so what is usual is their closest pair.
{{ config(materialized='table') }}

with pairs as (
    select
        levels.*,
        means.n,
        case when means.n > 1 then levels.level end as own,
        (means.n * means.mean - levels.level) / nullif(means.n - 1, 0) as others,
        case
            when means.n = 3 then sqrt(greatest(means.squares - 1.5 * power(levels.level - means.mean, 2), 0))
        end as between_others
    from {{ ref('int_quality_levels') }} as levels
    inner join {{ ref('int_peer_means') }} as means
        on
            levels.study = means.study
            and levels.peer_group = means.peer_group
            and levels.protein_number = means.protein_number
),

samples as (
    select
        study,
        peer_group,
        sample_number,
        count(*) as n_proteins,
        case when count(others) >= 3 then {{ pearson('own', 'others') }} end as correlation,
        case when count(others) >= 20 then avg(abs(own - others) * sqrt(1 - 1 / n)) end as distance,
        case when count(between_others) >= 20 then avg(between_others) end as pair_distance
    from pairs
    group by study, peer_group, sample_number
),

usual as (
    select
        study,
        peer_group,
        count(*) as n_peers,
        coalesce(case when count(*) = 3 then min(pair_distance) end, median(distance)) as distance,
        median(n_proteins) as n_proteins
    from samples
    group by study, peer_group
),

whole as (
    select
        samples.study,
        greatest(median(case when usual.n_peers = 3 then usual.distance else samples.distance end), 0.01)
            as distance
    from samples
    inner join usual on samples.study = usual.study and samples.peer_group = usual.peer_group
    group by samples.study
)

select
    samples.*,
    usual.n_peers >= 3 and coalesce(samples.distance > greatest(
        2 * whole.distance, 1.5 * usual.distance, case when usual.n_peers = 3 then samples.pair_distance end
    ), false) as is_far,
    usual.n_peers >= 3 and usual.n_proteins >= 20 and samples.n_proteins < usual.n_proteins / 2 as is_sparse
from samples
inner join usual on samples.study = usual.study and samples.peer_group = usual.peer_group
inner join whole on samples.study = whole.study
