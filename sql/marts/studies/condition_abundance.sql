-- The mean over the samples in which a protein was found. Two errors add in the logarithm: that of the
-- mean, by Student's t, and that of the absolute scale, which is the same in every replicate.
with sizes as (
    select study, condition, count(*) as n_samples from {{ ref('int_sample_peers') }}
    group by study, condition
),

sized as (
    select
        quantities.*,
        power(2, quantities.log_quantity) * case when scales.is_sized then scales.per_cell else 1 end as sized
    from {{ ref('int_quantities') }} as quantities
    left join {{ ref('int_cell_scales') }} as scales
        on quantities.study = scales.study and quantities.sample_number = scales.sample_number
    where not quantities.is_reference
),

means as (
    select
        quantities.study,
        peers.condition,
        quantities.protein_number,
        count(*) as n_found,
        avg(power(2, quantities.log_quantity)) as quantity,
        stddev_samp(power(2, quantities.log_quantity)) as sd,
        avg(quantities.sized) as sized,
        {{ t_95('count(quantities.sized) - 1') }} * stddev_samp(log10(quantities.sized))
        / sqrt(nullif(count(quantities.sized), 0)) as margin
    from sized as quantities
    left join {{ ref('int_sample_peers') }} as peers
        on quantities.study = peers.study and quantities.sample_number = peers.sample_number
    group by quantities.study, peers.condition, quantities.protein_number
),

amounts as (
    select
        means.*,
        means.sized * factors.factor as amount,
        factors.amount_unit,
        factors.total,
        {{ antilog('means.margin') }} as replicate_fold,
        {{ stretched_folds(
            antilog('sqrt(power(coalesce(means.margin, 0), 2) + power(factors.log_margin, 2))'),
            'factors.log_stretch'
        ) }}
    from means
    left join {{ ref('int_amount_factors') }} as factors
        on means.study = factors.study and means.protein_number = factors.protein_number
)

select
    amounts.study,
    amounts.condition,
    named.protein_id,
    named.gene,
    named.name,
    named.members,
    amounts.quantity,
    amounts.amount,
    amounts.amount / amounts.fold_below as amount_low,
    -- A share of the total cannot be more than all of it.
    case
        when amounts.amount * amounts.fold_above > amounts.total then greatest(amounts.total, amounts.amount)
        else amounts.amount * amounts.fold_above
    end as amount_high,
    amounts.amount / amounts.replicate_fold as replicate_low,
    amounts.amount * amounts.replicate_fold as replicate_high,
    amounts.amount_unit,
    100 * amounts.sd / amounts.quantity as cv_percent,
    amounts.n_found,
    sizes.n_samples
from amounts
left join sizes on amounts.study = sizes.study and amounts.condition = sizes.condition
left join {{ ref('int_named_groups') }} as named
    on amounts.study = named.study and amounts.protein_number = named.protein_number
