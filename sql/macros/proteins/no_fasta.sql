{# Whether the project lists its proteins, as a FASTA file does. If not, they are those that its
   identifications name. int_proteins then grows with each run, so per-sample tables keep off it. #}
{% macro has_fasta() -%}
    {{ return(var('has_fasta', true)) }}
{%- endmacro %}

{# The protein that leads an id written "leader;member;member", with sp|P1|NAME shortened to P1. #}
{% macro named_protein(listed_id) -%}
    coalesce(
        nullif(regexp_extract({{ listed_id }}, '^(?:[0-9]+/)?(?:sp|tr)[|]([^|;]+)', 1), ''),
        regexp_extract({{ listed_id }}, '^([^;]*)', 1)
    )
{%- endmacro %}

{# The one protein_id that each distinct `id` of a relation stands for, in search results. #}
{% macro listed_proteins(relation) -%}
    {%- if has_fasta() -%}
    select id, protein_id from ({{ match_ids(relation, ref('int_fasta_keys')) }}) as matches
    where is_first
    {%- else -%}
    select id, {{ named_protein('id') }} as protein_id from (select distinct id from {{ relation }}) as ids
    {%- endif -%}
{%- endmacro %}
