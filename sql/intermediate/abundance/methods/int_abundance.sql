-- Every abundance index, for the proteins that enter a sample's totals.
-- Each equation has a file in macros/methods/.
{{ config(tags=['per_sample', 'cached']) }}

with inputs as (
    select
        counts.*,
        observed.observed_peptides,
        top3.top3_peptides,
        top3.top3,
        responses.measured_peptides,
        responses.mean_response
    from {{ ref('int_group_denominators') }} as counts
    left join {{ ref('int_observed_peptides') }} as observed
        on counts.sample_id = observed.sample_id and counts.protein_id = observed.protein_id
    left join {{ ref('int_top3') }} as top3
        on counts.sample_id = top3.sample_id and counts.protein_id = top3.protein_id
    left join {{ ref('int_responses') }} as responses
        on counts.sample_id = responses.sample_id and counts.protein_id = responses.protein_id
    where {{ is_in_totals() }}
)

select
    *,
    {{ apex_columns() }},
    {{ empai_columns() }},
    {{ nsaf_columns() }},
    {{ ibaq_columns() }},
    {{ response_ibaq_column() }},
    {{ tpa_columns() }}
from inputs
