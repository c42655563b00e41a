-- Amounts in mol, mass and concentration (Silva et al. 2006, Table V), and how far they are from
-- those of the standards (Ishihama et al. 2005, eqs. 5 and 6).
{%- set volume_ul = number(var('sample_volume_ul')) %}

with known as (
    select
        sample_id,
        protein_id,
        max(amount) filter (where unit = 'pmol') as pmol,
        max(amount) filter (where unit = 'per_cell') as copies_per_cell
    from {{ ref('int_known_amounts') }}
    group by sample_id, protein_id
),

converted as (
    select
        amounts.sample_id,
        amounts.method,
        amounts.protein_id,
        amounts.pmol,
        amounts.pmol * amounts.protein_mass / 1e3 as ng,
        1e3 * amounts.pmol / {{ volume_ul }} as pmol_per_ml,
        amounts.pmol * amounts.protein_mass / 1e6 / {{ volume_ul }} as ug_per_ul,
        amounts.copies_per_cell,
        known.pmol as known_pmol,
        coalesce(
            {{ deviation_factor('amounts.pmol', 'known.pmol') }},
            {{ deviation_factor('amounts.copies_per_cell', 'known.copies_per_cell') }}
        ) as deviation_factor,
        amounts.is_saturated
    from {{ ref('int_scaled_amounts') }} as amounts
    left join known on amounts.sample_id = known.sample_id and amounts.protein_id = known.protein_id
    where coalesce(amounts.pmol, amounts.copies_per_cell) > 0
)

{{ with_labels('converted') }}
