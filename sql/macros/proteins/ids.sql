{# An id without its version: NP_001234.5 gives NP_001234, but the gene Y74C9A.3 stays whole. #}
{% macro unversioned(id) -%}
    regexp_replace({{ id }}, '([0-9]{5})[.][0-9]+$', '\1')
{%- endmacro %}

{# The proteins that each distinct `id` of a relation names: id, protein_id, is_first, is_exact.
   An id is tried whole, then part by part (sp|P1|NAME, P1;P2), then without versions; the first
   form that is a key wins. Then targets win (their key_rank is under 20), and then the key that
   agrees in case: `is_exact`. A gene may name several proteins: `is_first` marks one of them. #}
{% macro match_ids(relation, keys) -%}
    with ids as (
        select distinct id from {{ relation }} where id is not null
    ),

    parts as (
        select
            id,
            unnest(string_split_regex(id, '[|;, ]+|^(?i:gene|transcript|rna|cds)[-:]')) as part
        from ids
    ),

    forms as (
        select id, id as spelling, 0 as form_rank from ids
        union all
        select id, part, instr(id, part) from parts
        union all
        select id, {{ unversioned('part') }}, length(id) + instr(id, part) from parts
    ),

    best as (
        select
            forms.id,
            id_keys.protein_id,
            id_keys.protein_rank,
            forms.spelling = id_keys.spelling as is_exact
        from forms
        inner join {{ keys }} as id_keys on upper(forms.spelling) = id_keys.id_key
        qualify rank() over (
            partition by forms.id
            order by forms.form_rank, id_keys.key_rank >= 20, forms.spelling <> id_keys.spelling, id_keys.key_rank
        ) = 1
    )

    select distinct
        id,
        protein_id,
        protein_rank = min(protein_rank) over (partition by id) as is_first,
        is_exact
    from best
{%- endmacro %}

{# The keys of ids that a relation (id, protein_id, protein_rank, key_rank) lists. #}
{% macro id_keys(relation) -%}
    select upper(id) as id_key, id as spelling, protein_id, protein_rank, 2 * key_rank as key_rank
    from {{ relation }}
    where id <> ''
    union all
    select {{ unversioned('upper(id)') }}, {{ unversioned('id') }}, protein_id, protein_rank, 2 * key_rank + 1
    from {{ relation }}
    where {{ unversioned('id') }} <> id
{%- endmacro %}

{# The canonical UniProt accession of an isoform's: P12345-2 gives P12345, and any other id ''. #}
{% macro canonical(id) -%}
    regexp_extract({{ id }}, '^([A-Z][0-9][A-Z0-9]{3}[0-9](?:[A-Z][A-Z0-9]{2}[0-9])?)-[0-9]+$', 1)
{%- endmacro %}

{# As match_ids, for ids that it left over: an isoform that the FASTA lacks names its canonical
   protein, and a canonical accession that it lacks names its isoforms. This is not for the ids
   of search results, where it would merge two identified proteins. #}
{% macro match_isoforms(relation) -%}
    with relatives as (
        select ids.id, proteins.protein_id, proteins.protein_rank
        from {{ relation }} as ids
        inner join {{ ref('int_fasta_proteins') }} as proteins on {{ canonical('ids.id') }} = proteins.protein_id
        union distinct
        select ids.id, proteins.protein_id, proteins.protein_rank
        from {{ relation }} as ids
        inner join {{ ref('int_fasta_proteins') }} as proteins on ids.id = {{ canonical('proteins.protein_id') }}
    )

    select
        id,
        protein_id,
        protein_rank = min(protein_rank) over (partition by id) as is_first,
        true as is_exact
    from relatives
{%- endmacro %}

{# Targets go by their accession. A contaminant or decoy may share it, so its kind comes first. #}
{% macro protein_id(kind, accession) -%}
    case when {{ kind }} = 'target' then {{ accession }} else {{ kind }} || ':' || {{ accession }} end
{%- endmacro %}

{% macro is_target(protein_id) -%}
    not starts_with({{ protein_id }}, 'contaminant:')
{%- endmacro %}

{# The members of an id written "leader;member;member", with sp|P1|NAME shortened to P1. #}
{% macro accessions(listed_id) -%}
    regexp_replace(
        regexp_replace({{ listed_id }}, '^[^;]*;', ''), '(?:sp|tr)[|]([^|;]+)[|][^;]*', '\1', 'g'
    )
{%- endmacro %}
