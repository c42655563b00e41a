-- What the FASTA files make of each identified peptide, once for all samples. `ended_by` lists the known
-- enzymes that have a site at both its ends, and `cleaved_by` those of them that have none within it.
with targets as (
    select
        peptide_id,
        count(*) as n_proteins,
        min(protein_id) as protein_id,
        max(n_ends) = 2 as is_ended,
        bool_or(is_cleaved) as is_cleaved,
        max(ended_by) as ended_by,
        max(cleaved_by) as cleaved_by
    from {{ ref('stg_peptide_matches') }}
    where kind <> 'decoy'
    group by peptide_id
),

decoys as (
    select peptide_id, min(accession) as accession from {{ ref('stg_peptide_matches') }}
    where kind = 'decoy'
    group by peptide_id
)

select
    coalesce(targets.peptide_id, decoys.peptide_id) as peptide_id,
    targets.n_proteins,
    case when targets.n_proteins = 1 then targets.protein_id end as sole_protein_id,
    case when targets.n_proteins is null then decoys.accession end as decoy_of,
    targets.is_ended,
    targets.is_cleaved,
    targets.ended_by,
    targets.cleaved_by,
    {{ fingerprint('targets.is_ended, targets.is_cleaved, targets.ended_by, targets.cleaved_by') }} as ends
from targets
full join decoys on targets.peptide_id = decoys.peptide_id
