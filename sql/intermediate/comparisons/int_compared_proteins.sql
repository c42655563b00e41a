-- Each protein's spectra and mean APEX on the two sides of each comparison. Replicates pool, and
-- a sample that lacks the protein counts as 0. The totals N follow normalize_over.
with sides as (
    select
        *,
        count(*) over (partition by comparison, side) as n_samples
    from {{ ref('int_comparison_samples') }}
),

pooled as (
    select
        sides.comparison,
        abundance.protein_id,
        bool_or(abundance.is_confident) as is_confident,
        {%- for side in ['a', 'b'] %}
        sum(case when sides.side = '{{ side }}' then abundance.spectral_count else 0 end) as count_{{ side }},
        sum(case when sides.side = '{{ side }}' then abundance.apex / sides.n_samples end) as apex_{{ side }}
        {{- ',' if not loop.last }}
        {%- endfor %}
    from {{ ref('int_abundance') }} as abundance
    inner join sides on abundance.sample_id = sides.sample_id
    where abundance.spectral_count is not null
    group by sides.comparison, abundance.protein_id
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
