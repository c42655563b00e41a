-- Protein per mRNA by every method. Lu et al. 2007 analyse two of them further.
with protein as (
    select sample_id, method, protein_id, estimate from {{ ref('int_estimates') }}
    union all
    select sample_id, 'averaged' as method, protein_id, protein_level as estimate
    from {{ ref('int_averaged_protein') }}
)

select
    protein.sample_id,
    protein.method,
    protein.protein_id,
    protein.estimate as protein_level,
    mrna.mrna_level,
    protein.estimate / mrna.mrna_level as ratio,
    protein.method in ('apex', 'averaged') as is_analysed
from protein
inner join {{ ref('int_averaged_mrna') }} as mrna
    on protein.sample_id = mrna.sample_id and protein.protein_id = mrna.protein_id
