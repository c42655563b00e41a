-- The labelled peptides: from the labels file if there is one, or else the digest of the training
-- proteins, without the peptides that another protein has too (Vogel and Marcotte 2008, step 5).
with labels as (
    select * from {{ ref('stg_labels') }}
),

digest as (
    select
        digest.protein_id,
        digest.peptide_start,
        digest.peptide,
        digest.flank_before,
        digest.flank_after,
        replace(digest.peptide, 'I', 'L') as peptide_key
    from {{ ref('int_digest') }} as digest
),

observed as (
    select distinct replace(peptide, 'I', 'L') as peptide_key
    from {{ ref('stg_peptides') }}
    where peptide_id in (select measured.peptide_id from {{ ref('int_measurements') }} as measured)
),

candidates as (
    select * from digest
    where
        protein_id in (select chosen.protein_id from {{ ref('int_training_proteins') }} as chosen)
        and not exists (select 1 from labels)
    qualify row_number() over (partition by peptide_key order by protein_id, peptide_start) = 1
),

shared as (
    select candidates.peptide_key
    from candidates
    inner join digest
        on candidates.peptide_key = digest.peptide_key and candidates.protein_id <> digest.protein_id
),

label_places as (
    select * from digest
    where peptide in (select labels.peptide from labels)
    qualify row_number() over (partition by peptide order by protein_id, peptide_start) = 1
)

select
    candidates.peptide,
    candidates.flank_before,
    candidates.flank_after,
    observed.peptide_key is not null as is_observed,
    candidates.protein_id as protein
from candidates
left join observed on candidates.peptide_key = observed.peptide_key
where candidates.peptide_key not in (select shared.peptide_key from shared)

union all

select
    labels.peptide,
    label_places.flank_before,
    label_places.flank_after,
    labels.is_observed,
    coalesce(labels.protein, label_places.protein_id) as protein
from labels
left join label_places on labels.peptide = label_places.peptide
