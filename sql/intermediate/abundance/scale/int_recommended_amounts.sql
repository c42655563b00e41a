-- int_abundance with one amount for each protein, and its 90% interval.
-- With standards, both come from the line of the sample's method. Without, the amount is a share
-- of the total, and the variance v + 0.2 / n: 0.2 is that of one peptide's intensity or of a Poisson count,
-- and v what is left in proteins of known amount (docs/accuracy.md). Ribosomal subunits scatter more
-- under isobaric labels, so reporters have a wider variance.
-- Counts saturate, so the truth lies further from the middle than their estimate does. Unless the
-- standards' slope has measured that, the interval's outer end moves as far again, by fourfold at most.
-- The middle is that of the standards, or else the index of the protein that a typical molecule is of.
-- An amount that was bridged from spectra has the bridge's error as well.
-- A cell's total is APEX's C or, as `total_from` asks, its protein's mass over that of a mean molecule.
{%- set total_from = var('total_from') %}
{%- set n = 'greatest(indices.n_observations, 1)' %}

with calibrated as (
    select
        indices.*,
        lines.n_standards,
        lines.unit as standard_unit,
        {{ antilog('lines.intercept + lines.slope * log10(best_index)') }} as calibrated_amount,
        coalesce(
            {{ prediction_margin('log10(best_index)') }},
            1.645 * sqrt(
                case
                    when indices.labelling like 'reporters%' then 0.1 + 0.6 / {{ n }}
                    when indices.scale_method in ('response_ibaq', 'apex') then 0.05 + 0.2 / {{ n }}
                    else 0.1 + 0.2 / {{ n }}
                end
            )
        ) as log_margin,
        lines.mean_x,
        {%- if total_from != 'molecules' %}
        {{ 'rulers' if total_from == 'ruler' else 'indices' }}.protein_per_cell_pg as cell_pg,
        {%- endif %}
        not indices.is_by_intensity and lines.is_slope_fitted is not true as may_saturate
    from {{ ref('int_recommended_indices') }} as indices
    left join {{ ref('int_calibration_lines') }} as lines
        on indices.sample_id = lines.sample_id and indices.scale_method = lines.method
    {%- if total_from == 'ruler' %}
    left join {{ ref('int_rulers') }} as rulers on indices.sample_id = rulers.sample_id
    {%- endif %}
),

{%- set molar = 'case when standard_unit is null then best_index else calibrated_amount end' %}

totalled as (
    select
        *,
        {%- if total_from == 'molecules' %}
        {{ number(none) }} as cell_pg,
        case when is_apex_per_cell then apex_total end as cell_total
        {%- else %}
        cell_pg * {{ molecules_per_pmol() }}
        / {{ weighted_mean('protein_mass', 'sign(protein_mass) * ' ~ molar, 'sample_id') }} as cell_total
        {%- endif %}
    from calibrated
),

-- Calibrated amounts that are not per cell keep their proportions, and add up to a cell's total.
scaled as (
    select
        *,
        standard_unit is null or (cell_total is not null and standard_unit <> 'per_cell') as is_share,
        coalesce(cell_total, 1) as amount_total,
        {{ share_of(molar) }} as amount_share,
        {{ antilog('sqrt(power(log_margin, 2) + power(coalesce(bridge_margin, 0), 2))') }} as fold_margin,
        {{ weighted_mean('best_index', 'best_index', 'sample_id') }} as typical_index
    from totalled
),

{%- set from_middle = 'log10(best_index) - case when is_share then log10(typical_index) else mean_x end' %}

stretched as (
    select
        *,
        case when may_saturate then least(greatest({{ from_middle }}, -log10(4)), log10(4)) else 0 end
            as log_stretch
    from scaled
),

folds as (
    select
        *,
        case when is_share then amount_total * amount_share else calibrated_amount end as amount,
        {{ stretched_folds('fold_margin', 'log_stretch') }}
    from stretched
)

select
    *,
    amount / fold_below as amount_low,
    case
        when is_share then amount_total * {{ at_most_one('amount_share * fold_above') }}
        else amount * fold_above
    end as amount_high,
    case when cell_total is not null then 'per_cell' else coalesce(standard_unit, 'fraction') end
        as amount_unit,
    concat_ws(
        '; ',
        case when is_share then 'error of the total' end,
        case
            when standard_unit is not null then 'bias beyond the standards'
            when may_saturate then 'saturation beyond fourfold'
            else 'saturation'
        end,
        case when n_standards = 1 then 'error of the one standard' end,
        case when bridge_margin is not null then 'why it has no intensity' end,
        case when labelling like 'reporters%' then 'ratio compression' end,
        case when labelling = 'reporters only' then 'the flattened range of summed reporters' end,
        'losses in extraction'
    ) as interval_omits
from folds
