-- Protein per mRNA by every method. Those of Lu et al. 2007, and `amount`, are analysed further.
-- A transcript without reads has a row, and no ratio.
with protein as (
    select
        estimates.sample_id,
        estimates.method,
        estimates.protein_id,
        estimates.estimate,
        case
            when estimates.method <> 'apex' then estimates.method
            when {{ apex_scale() }} = 'relative' then 'fraction'
            else 'per_cell'
        end as unit
    from {{ ref('int_estimates') }} as estimates
    left join {{ ref('int_sample_totals') }} as totals on estimates.sample_id = totals.sample_id
    union all
    select sample_id, 'averaged' as method, protein_id, protein_level as estimate, 'per_cell' as unit
    from {{ ref('int_averaged_protein') }}
    union all
    select sample_id, 'amount' as method, protein_id, amount as estimate, amount_unit as unit
    from {{ ref('int_recommended_amounts') }}
    where is_confident and amount > 0
)

select
    protein.sample_id,
    protein.method,
    protein.protein_id,
    protein.estimate as protein_level,
    mrna.mrna_level,
    {{ divide('protein.estimate', 'mrna.mrna_level') }} as ratio,
    case protein.unit when 'per_cell' then 'molecules' when 'as_given' then 'amount' else protein.unit end
    || case when mrna.is_per_cell then ' per mRNA' else ' per ppm of mRNA' end as ratio_unit,
    protein.method in ('apex', 'averaged', 'amount') and mrna.mrna_level > 0 as is_analysed
from protein
inner join {{ ref('int_averaged_mrna') }} as mrna
    on protein.sample_id = mrna.sample_id and protein.protein_id = mrna.protein_id
