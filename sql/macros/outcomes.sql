{# The rows of int_ions or int_judged_hits, with `fate`: what became of each in the end. #}
{% macro with_fate(relation) -%}
    select
        hits.*,
        case
            when hits.outcome <> 'accepted' then hits.outcome
            when peptides.outcome is not null then peptides.outcome
            when not hits.is_assigned or listed.protein_id is not null then 'counted'
            when hits.is_contaminant then 'contaminant'
            else 'not in FASTA'
        end as fate
    from {{ relation }} as hits
    left join {{ ref('int_uncounted_peptides') }} as peptides
        on
            hits.sample_id = peptides.sample_id
            and coalesce(hits.peptide_id, 0) = peptides.peptide_id
            and coalesce(hits.listed_id, '') = peptides.listed_id
    left join {{ ref('int_listed_proteins') }} as listed
        on hits.sample_id = listed.sample_id and hits.listed_id = listed.listed_id
{%- endmacro %}
