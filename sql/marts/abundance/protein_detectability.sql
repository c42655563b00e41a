select
    proteins.protein_id,
    sums.theoretical_peptides,
    sums.expected_peptides,
    sums.observable_peptides,
    sums.ibaq_peptides
from {{ ref('int_proteins') }} as proteins
left join {{ ref('int_protein_detectability') }} as sums on proteins.protein_id = sums.protein_id
