with peptides as (
    select
        *,
        min(protein_id) over sequences = max(protein_id) over sequences as is_unique
    from {{ ref('int_theoretical_peptides') }}
    window sequences as (partition by peptide_key)
)

select
    protein_id,
    peptide,
    peptide_start,
    cast(probability as double) as probability,
    is_unique,
    case when is_unique then row_number() over (
        partition by protein_id, is_unique order by probability desc, peptide_start asc, peptide asc
    ) end as unique_rank
from peptides
