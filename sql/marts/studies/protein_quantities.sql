select
    quantities.study,
    quantities.sample_id,
    peers.condition,
    named.protein_id,
    named.gene,
    named.name,
    named.members,
    power(2, quantities.log_quantity) as quantity,
    quantities.basis,
    power(2, quantities.log_quantity) * factors.factor
    * case when scales.is_sized then scales.per_cell else 1 end as amount,
    factors.amount_unit,
    case when quantities.basis = 'ions' then quantities.n_ions end as n_ions,
    counts.spectral_count
from {{ ref('int_quantities') }} as quantities
left join {{ ref('int_sample_peers') }} as peers
    on quantities.study = peers.study and quantities.sample_number = peers.sample_number
left join {{ ref('int_named_groups') }} as named
    on quantities.study = named.study and quantities.protein_number = named.protein_number
left join {{ ref('int_amount_factors') }} as factors
    on quantities.study = factors.study and quantities.protein_number = factors.protein_number
left join {{ ref('int_cell_scales') }} as scales
    on quantities.study = scales.study and quantities.sample_number = scales.sample_number
left join {{ ref('int_study_counts') }} as counts
    on
        quantities.study = counts.study
        and quantities.sample_number = counts.sample_number
        and quantities.protein_number = counts.protein_number
where not quantities.is_reference
