-- What the amounts add up to (Silva et al. 2006). Top3's standards were spiked in, so they are no
-- part of the protein that it should account for; the other methods share out the whole.
with totals as (
    select
        amounts.sample_id,
        amounts.method,
        count(*) as n_proteins,
        sum(amounts.pmol) as pmol,
        sum(amounts.ng) / 1e3 as ug,
        case
            when amounts.method = 'top3' then sum(amounts.ng) / 1e3 / {{ number(var('total_protein_ug')) }}
        end as recovery,
        sum(amounts.copies_per_cell) as copies_per_cell,
        sum(amounts.copies_per_cell * proteins.protein_mass) / {{ molecules_per_pmol() }} as pg_per_cell
    from {{ ref('protein_amounts') }} as amounts
    inner join {{ ref('int_proteins') }} as proteins on amounts.protein_id = proteins.protein_id
    where amounts.method <> 'top3' or amounts.known_pmol is null
    group by amounts.sample_id, amounts.method
)

{{ with_labels('totals', has_proteins=false) }}
