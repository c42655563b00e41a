-- Every abundance index, for the proteins that enter a sample's totals.
-- Each equation has a file in macros/methods/.
with inputs as (
    select
        counts.*,
        {%- if var('has_model') %}
        -- The protein was seen. Left near 0, its O_i would let one stray spectrum swamp the sample.
        greatest(whole.expected_peptides - coalesce(lost.expected_peptides, 0), 0.5) as expected_peptides,
        {%- else %}
        -- A ready O_i has no peptides behind it, and loses in proportion.
        whole.expected_peptides
        * (1 - coalesce(lost.theoretical_peptides / whole.theoretical_peptides, 0)) as expected_peptides,
        {%- endif %}
        whole.observable_peptides - coalesce(lost.observable_peptides, 0) as observable_peptides,
        coalesce(whole.ibaq_peptides - coalesce(lost.ibaq_peptides, 0), counts.stated_ibaq_peptides)
            as ibaq_peptides,
        coalesce(whole.protein_length, counts.stated_length) as protein_length,
        coalesce(whole.protein_mass, counts.stated_mass) as protein_mass,
        responses.measured_peptides,
        responses.mean_response,
        totals.total_molecules,
        totals.protein_per_cell_pg,
        totals.has_own_total
    from {{ ref('int_protein_counts') }} as counts
    left join {{ ref('int_protein_detectability') }} as whole on counts.protein_id = whole.protein_id
    left join {{ ref('int_lost_peptides') }} as lost
        on counts.sample_id = lost.sample_id and counts.protein_id = lost.protein_id
    left join {{ ref('int_responses') }} as responses
        on counts.plex_key = responses.plex_key and counts.protein_id = responses.protein_id
    left join {{ ref('int_sample_totals') }} as totals on counts.sample_id = totals.sample_id
    where {{ is_in_totals() }}
)

select
    *,
    {{ apex_columns() }},
    {{ empai_columns() }},
    {{ nsaf_columns() }},
    {{ ibaq_columns() }},
    {{ response_ibaq_columns() }},
    {{ tpa_columns() }}
from inputs
