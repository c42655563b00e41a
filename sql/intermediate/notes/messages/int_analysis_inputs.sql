-- One row: how much there is of what the analyses need.
with confident as (
    select * from {{ ref('int_protein_counts') }}
    where is_confident and is_present
),

by_sample as (
    select sample_id, count(*) as n_proteins, count(n_peptides) as n_with_peptides
    from confident
    group by sample_id
),

facts as (
    select
        coalesce(max(n_proteins), 0) as n_proteins,
        coalesce(max(n_with_peptides), 0) > 0 as has_peptides
    from by_sample
),

runs as (
    select
        coalesce(bool_or(has_counts and not is_channel), false) as has_counts,
        coalesce(bool_or(has_intensities), false) as has_intensities
    from {{ ref('int_runs') }}
),

with_top3 as (
    select distinct matches.id
    from {{ ref('int_id_matches') }} as matches
    where
        matches.protein_id in (
            select counts.protein_id from {{ ref('int_protein_counts') }} as counts
            where counts.top3 > 0
        )
),

standards as (
    select
        count(*) as n_standards,
        count(distinct case when standards.unit like '%mol' then 'mol' else coalesce(standards.unit, '') end)
            as n_kinds_of_unit,
        count(with_top3.id) as n_with_top3,
        count(case when standards.unit is not null then with_top3.id end) as n_with_unit
    from {{ ref('stg_standards') }} as standards
    left join with_top3 on standards.id = with_top3.id
),

lines as (
    select count(*) as n_lines, bool_or(is_slope_fitted) as has_slope from {{ ref('int_calibration_lines') }}
),

mrna as (
    select
        count(distinct name) as n_mrna,
        bool_or(unit = 'per_cell' or cell_total is not null) as has_mrna_scale,
        count(case when level = 0 then 1 end) as n_unread,
        count(level) as n_levels
    from {{ ref('int_mrna_levels') }}
),

protein_references as (
    select
        count(distinct name) as n_references,
        count(distinct case when unit = 'per_cell' then name end) as n_per_cell
    from {{ ref('int_reference_levels') }}
),

totals as (
    select
        count(total_molecules) > 0 as has_molecules,
        count(protein_per_cell_pg) > 0 as has_cell,
        count(own_total_mrna) = greatest(count(*), 1) as has_own_mrna
    from {{ ref('int_sample_totals') }}
),

coding as (
    select count(*) as n_coding, count(*) filter (where is_ribosomal) as n_ribosomal
    from {{ ref('int_coding_proteins') }}
)

select
    facts.*,
    runs.*,
    standards.*,
    protein_references.*,
    coding.*,
    lines.*,
    mrna.*,
    totals.*,
    (select count(*) from {{ ref('int_sample_dna') }}) as n_with_dna,
    (select coalesce(sum(rulers.n_histones), 0) from {{ ref('int_rulers') }} as rulers) as n_histones,
    (select count(*) from {{ ref('int_libraries') }}) as n_libraries,
    (
        select count(*) from confident
        inner join {{ ref('int_subunits') }} as subunits on confident.protein_id = subunits.protein_id
    ) as n_subunits,
    (select coalesce(max(r.n_replicates), 1) from {{ ref('int_replicates') }} as r) as n_replicates,
    (
        select count(*) from {{ ref('int_comparison_samples') }} as sides
        where
            sides.kind = 'sides'
            and sides.comparison not in (
                select tests.comparison from {{ ref('int_replicate_tests') }} as tests
            )
    ) as n_unreplicated,
    (select count(*) from {{ ref('int_term_proteins') }}) as n_terms,
    (select count(*) from {{ ref('int_designs') }}) as n_compared
from facts
cross join runs
cross join standards
cross join protein_references
cross join coding
cross join lines
cross join mrna
cross join totals
