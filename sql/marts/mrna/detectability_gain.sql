-- What O_i adds (Lu et al. 2007, Table S4). APEX times O_i is APEX with flat priors, O_i = 1,
-- but for a constant that R2 ignores.
with levels as (
    select sample_id, 'protein' as kind, name as reference, protein_id, level
    from {{ ref('int_sample_references') }}
    union all
    select sample_id, 'mrna' as kind, 'averaged' as reference, protein_id, mrna_level as level
    from {{ ref('int_averaged_mrna') }}
    where mrna_level > 0
),

pairs as (
    select
        levels.sample_id,
        levels.kind,
        levels.reference,
        ln(levels.level) as known,
        ln(abundance.apex) as corrected,
        ln(abundance.apex * abundance.expected_peptides) as flat
    from levels
    inner join {{ ref('int_abundance') }} as abundance
        on levels.sample_id = abundance.sample_id and levels.protein_id = abundance.protein_id
    where abundance.is_confident and abundance.apex > 0
),

gains as (
    select
        sample_id,
        kind,
        reference,
        count(*) as n_proteins,
        {{ r_squared('known', 'corrected') }} as r_squared_apex,
        {{ r_squared('known', 'flat') }} as r_squared_flat
    from pairs
    group by sample_id, kind, reference
)

{{ with_labels('gains', has_proteins=false) }}
