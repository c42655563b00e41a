-- What is set against a protein's properties: its abundance, and its protein per mRNA.
-- APEX is the abundance; iBAQ stands in where a sample has none.
select
    sample_id,
    case when apex_factor is null then 'ibaq' else 'apex' end as method,
    'abundance' as measure,
    protein_id,
    case when apex_factor is null then ibaq else apex end as level
from {{ ref('int_abundance') }}
where is_confident and case when apex_factor is null then ibaq else apex end > 0

union all

select
    ratios.sample_id,
    ratios.method,
    measures.measure,
    ratios.protein_id,
    case when measures.measure = 'abundance' then ratios.protein_level else ratios.ratio end as level
from {{ ref('int_protein_ratios') }} as ratios
cross join (values ('abundance'), ('protein_per_mrna')) as measures (measure)
where ratios.is_analysed and (ratios.method = 'averaged' or measures.measure = 'protein_per_mrna')
