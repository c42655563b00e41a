-- The log2 quantities without their batch's effect: the mean, in batches of three or more, of what their
-- peers' mean leaves. `noise` is the variance to judge a difference by.
{{ config(materialized='table', tags='transient') }}

with quantities as (
    select quantities.*, peers.peer_group, peers.batch_size
    from {{ ref('int_quantities') }} as quantities
    inner join {{ ref('int_sample_peers') }} as peers
        on quantities.study = peers.study and quantities.sample_number = peers.sample_number
),

cells as (
    select
        study,
        protein_number,
        peer_group,
        batch_number,
        max(batch_size) as batch_size,
        count(*) as n,
        avg(log_quantity) as mean
    from quantities
    group by study, protein_number, peer_group, batch_number
),

deviations as (
    select *, mean - {{ weighted_mean('mean', 'n', 'study, protein_number, peer_group') }} as deviation
    from cells
),

batches as (
    select
        study,
        protein_number,
        batch_number,
        case when max(batch_size) >= 3 then {{ weighted_mean('deviation', 'n') }} else 0 end as effect
    from deviations
    group by study, protein_number, batch_number
),

proteins as (
    select study, var_samp(log_quantity) as variance from quantities
    group by study, protein_number
),

usual as (
    select study, coalesce(median(variance), 0) as variance from proteins
    group by study
)

select
    quantities.study,
    quantities.sample_number,
    quantities.peer_group,
    quantities.protein_number,
    quantities.log_quantity - batches.effect as level,
    quantities.variance + usual.variance as noise
from quantities
inner join batches
    on
        quantities.study = batches.study
        and quantities.protein_number = batches.protein_number
        and quantities.batch_number = batches.batch_number
inner join usual on quantities.study = usual.study
