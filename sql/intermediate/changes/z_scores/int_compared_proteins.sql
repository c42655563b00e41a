-- Each protein's spectra on the two sides of each comparison, where replicates pool, and the ratio
-- of its mean APEX. O_i is the same on both sides and cancels. A sample without the protein has 0.
{{ config(materialized='table') }}

with sides as (
    select
        *,
        count(*) over (partition by comparison, side) as n_samples
    from {{ ref('int_comparison_samples') }}
),

abundance as (
    select * from {{ ref('int_abundance') }}
    where sample_id in (select sides.sample_id from sides)
),

factors as (
    select
        sides.comparison,
        sides.side,
        sides.sample_id,
        max(abundance.apex_factor / sides.n_samples) as factor
    from abundance
    inner join sides on abundance.sample_id = sides.sample_id
    group by sides.comparison, sides.side, sides.sample_id
),

weighted as (
    select
        counts.*,
        counts.spectral_count * coalesce(abundance.protein_probability, 1) * factors.factor as amount
    from {{ ref('int_comparison_counts') }} as counts
    inner join factors
        on
            counts.comparison = factors.comparison
            and counts.side = factors.side
            and counts.sample_id = factors.sample_id
    left join abundance
        on counts.sample_id = abundance.sample_id and counts.protein_id = abundance.protein_id
),

pooled as (
    select
        study,
        comparison,
        protein_id,
        bool_or(is_confident) as is_confident,
        coalesce(sum(spectral_count) filter (where side = 'a'), 0) as count_a,
        coalesce(sum(spectral_count) filter (where side = 'b'), 0) as count_b,
        sum(amount) filter (where side = 'a' and amount > 0)
        / sum(amount) filter (where side = 'b' and amount > 0) as fold_change
    from weighted
    group by study, comparison, protein_id
),

totalled as (
    select
        *,
        sum(count_a) over (partition by comparison) as total_a,
        sum(count_b) over (partition by comparison) as total_b
    from pooled
)

select * from totalled
where is_confident and total_a > 0 and total_b > 0
