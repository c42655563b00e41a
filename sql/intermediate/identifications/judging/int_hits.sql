-- Every identification with its sample, what the FASTA makes of its peptide, and, for one that
-- cannot count at any threshold, the reason. A spectrum keeps one hit: its best.
-- Without a FASTA, each row belongs to the protein that it names.
{{ config(tags='per_sample') }}

with matched_peptides as (
    select
        peptide_id,
        max(kind) = 'decoy' and min(kind) = 'decoy' as is_only_in_decoys,
        min(accession) as accession
    from {{ ref('stg_peptide_matches') }}
    group by peptide_id
),

peptides as (
    select
        peptides.peptide,
        peptides.peptide_id,
        matched_peptides.is_only_in_decoys,
        case when matched_peptides.is_only_in_decoys then matched_peptides.accession end as decoy_of
    from {{ ref('stg_peptides') }} as peptides
    left join matched_peptides on peptides.peptide_id = matched_peptides.peptide_id
),

records as not materialized (
    select
        runs.sample_id,
        runs.run_id,
        runs.format,
        runs.is_filtered,
        {%- if has_fasta() %}
        records.*,
        {%- else %}
        records.* exclude (is_assigned),
        records.listed_protein is not null as is_assigned,
        {%- endif %}
        peptides.peptide_id,
        peptides.decoy_of,
        coalesce(not peptides.is_only_in_decoys, false) as is_in_fasta,
        records.is_decoy or coalesce(peptides.is_only_in_decoys, false) as hits_decoy,
        case
            when runs.left_out is not null then runs.left_out
            when records.excluded is not null then records.excluded
            when records.hit_rank > 1 then 'lower rank'
        end as unfit
    from {{ ref('stg_identifications') }} as records
    inner join {{ ref('int_runs') }} as runs
        on records.source_id = runs.source_id and records.run_in_file = runs.run_in_file
    left join peptides on records.peptide = peptides.peptide
)

select
    *,
    case
        when row_number() over (
            partition by sample_id, run_id, spectrum
            order by score desc, probability desc, q_value asc, hits_decoy asc, row_in_file asc, peptide asc
        ) > 1 then 'repeat of a spectrum'
    end as left_out
from records
where spectrum is not null and unfit is null and {{ is_among('int_spectrum_samples') }}

union all

select
    *,
    unfit as left_out
from records
where spectrum is null or unfit is not null
