{# The rows of int_ions or int_judged_hits, with `fate`: what became of each in the end. #}
{% macro with_fate(relation) -%}
    select
        hits.*,
        case when hits.outcome = 'accepted' then coalesce(peptides.outcome, 'counted') else hits.outcome end
            as fate
    from {{ relation }} as hits
    left join {{ ref('int_uncounted_peptides') }} as peptides
        on
            hits.plex_key = peptides.plex_key
            and coalesce(hits.peptide_id, 0) = peptides.peptide_id
            and coalesce(hits.assigned_id, '') = peptides.assigned_id
{%- endmacro %}

{# Of a hit: its modified peptide at its charge. #}
{% macro ion_key() -%}
    {{ fingerprint('peptide_id, nullif(modified_peptide, peptide), charge') }}
{%- endmacro %}

{# Of a row of int_protein_counts. Over the samples of a plex, these add up to the plex's spectra. #}
{% macro spectra_of_plex() -%}
    coalesce(spectral_count, shared_spectra)
{%- endmacro %}
