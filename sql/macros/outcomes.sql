{# The rows of int_ions or int_judged_hits, with `fate`: what became of each in the end. #}
{% macro with_fate(relation) -%}
    select
        hits.*,
        case when hits.outcome = 'accepted' then coalesce(peptides.outcome, 'counted') else hits.outcome end
            as fate
    from {{ relation }} as hits
    left join {{ ref('int_uncounted_peptides') }} as peptides
        on
            hits.sample_key = peptides.sample_key
            and coalesce(hits.peptide_id, 0) = peptides.peptide_id
            and coalesce(hits.assigned_id, '') = peptides.assigned_id
{%- endmacro %}
