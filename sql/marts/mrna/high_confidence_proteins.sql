-- The proteins whose sources agree, in protein and in mRNA, to a relative standard deviation of 0.5
-- (Lu et al. 2007, Fig. S18). One source has no deviation, so each side needs two.
with agreeing as (
    select
        protein.sample_id,
        protein.protein_id,
        protein.protein_level,
        protein.relative_sd as protein_relative_sd,
        mrna.mrna_level,
        mrna.relative_sd as mrna_relative_sd
    from {{ ref('int_averaged_protein') }} as protein
    inner join {{ ref('int_averaged_mrna') }} as mrna
        on protein.sample_id = mrna.sample_id and protein.protein_id = mrna.protein_id
    where protein.relative_sd <= 0.5 + 1e-9 and mrna.relative_sd <= 0.5 + 1e-9
)

{{ with_labels('agreeing') }}
