-- The histone ruler (Wisniewski et al. 2014). A cell's histones weigh about as much as its DNA, so
--   protein per cell = DNA per cell * all signal / the histones' signal
{{ config(materialized='table') }}

with signals as (
    select
        counts.sample_id,
        dna.dna_per_cell_pg,
        histones.protein_id is not null as is_histone,
        {{ mass_signal('coalesce(whole.protein_mass, counts.stated_mass)') }} as signal
    from {{ ref('int_protein_counts') }} as counts
    inner join {{ ref('int_sample_dna') }} as dna on counts.sample_id = dna.sample_id
    left join {{ ref('int_protein_detectability') }} as whole on counts.protein_id = whole.protein_id
    left join {{ ref('int_histones') }} as histones on counts.protein_id = histones.protein_id
    where {{ is_in_totals() }}
)

select
    sample_id,
    max(dna_per_cell_pg) * sum(signal) / sum(signal) filter (where is_histone) as protein_per_cell_pg,
    count(signal) filter (where is_histone) as n_histones,
    max(signal) filter (where is_histone) / sum(signal) filter (where is_histone) as top_histone_share
from signals
group by sample_id
