-- Protein per mRNA by the two methods that Lu et al. 2007 analyse further.
{{ config(tags=['per_sample', 'cached']) }}

select sample_id, method, protein_id, protein_level, mrna_level, ratio
from {{ ref('protein_per_mrna') }}
where method in ('apex', 'averaged')
