-- The proteins whose level and mRNA were both measured twice, in log10: the level by the sample and
-- by a reference, and mRNA by the two sources that cover the most proteins.
with mrna as (
    select
        *,
        count(*) over (partition by sample_id, name) as n_covered
    from {{ ref('int_sample_mrna') }}
    where level > 0
),

ranked as (
    select
        *,
        dense_rank() over (partition by sample_id order by n_covered desc, name asc) as source_rank
    from mrna
),

mrna_pairs as (
    select
        sample_id,
        protein_id,
        min(name) || ';' || max(name) as mrna_sources,
        avg(log10(level)) filter (where source_rank = 1) as m1,
        avg(log10(level)) filter (where source_rank = 2) as m2
    from ranked
    where source_rank <= 2
    group by sample_id, protein_id
    having min(source_rank) < max(source_rank)
)

select
    mrna_pairs.*,
    levels.name as reference,
    log10(amounts.amount) as p1,
    log10(levels.level) as p2
from mrna_pairs
inner join {{ ref('int_sample_references') }} as levels
    on mrna_pairs.sample_id = levels.sample_id and mrna_pairs.protein_id = levels.protein_id
inner join {{ ref('int_recommended_amounts') }} as amounts
    on mrna_pairs.sample_id = amounts.sample_id and mrna_pairs.protein_id = amounts.protein_id
where amounts.is_confident and amounts.amount > 0
