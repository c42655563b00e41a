-- Each index on the absolute scale that its paper gives it, as pmol analysed and copies per cell.
--   top3           Top3 / response factor                       Silva et al. 2006
--   empai          weight fraction * total protein / mass       Ishihama et al. 2005
--   tpa            intensity fraction * total protein / mass    Wisniewski et al. 2012
--   histone_ruler  as tpa, where histones weigh as much as DNA  Wisniewski et al. 2014
{%- set total_ug = number(var('total_protein_ug')) %}

with responses as (
    {{ response_factors() }}
),

factors as (
    select
        sample_id,
        max(response_factor) filter (where unit = 'pmol') as per_pmol,
        max(response_factor) filter (where unit = 'per_cell') as per_copy
    from responses
    where unit <> 'unknown'
    group by sample_id
),

abundance as (
    select
        abundance.sample_id,
        abundance.protein_id,
        abundance.is_confident,
        abundance.protein_mass,
        abundance.pai,
        abundance.top3 / factors.per_pmol as top3_pmol,
        abundance.top3 / factors.per_copy as top3_copies,
        abundance.empai_weight_percent / 100 / abundance.protein_mass as empai_mol_per_g,
        abundance.tpa / 1e9 as tpa_mol_per_g,
        abundance.protein_per_cell_pg,
        rulers.protein_per_cell_pg as ruler_cell_pg
    from {{ ref('int_abundance') }} as abundance
    left join factors on abundance.sample_id = factors.sample_id
    left join {{ ref('int_rulers') }} as rulers on abundance.sample_id = rulers.sample_id
    {%- if not var('total_protein_ug') %}
    where coalesce(factors.sample_id, rulers.sample_id) is not null or abundance.protein_per_cell_pg > 0
    {%- endif %}
),

contents as (
    select
        abundance.*,
        methods.method,
        case methods.method
            when 'top3' then abundance.top3_pmol / (1e6 * {{ total_ug }})
            when 'empai' then abundance.empai_mol_per_g
            else abundance.tpa_mol_per_g
        end as mol_per_g
    from abundance
    cross join (values ('top3'), ('empai'), ('tpa'), ('histone_ruler')) as methods (method)
    where abundance.is_confident
)

select
    sample_id,
    method,
    protein_id,
    protein_mass,
    case method
        when 'top3' then top3_pmol
        when 'histone_ruler' then null
        else mol_per_g * 1e6 * {{ total_ug }}
    end as pmol,
    coalesce(
        case when method = 'top3' then top3_copies end,
        mol_per_g * {{ molecules_per_pmol() }}
        * case when method = 'histone_ruler' then ruler_cell_pg else protein_per_cell_pg end
    ) as copies_per_cell,
    case when method = 'empai' then pai > 1 end as is_saturated
from contents
