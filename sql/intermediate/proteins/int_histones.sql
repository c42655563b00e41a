-- The core and linker histones, by gene name, by entry name such as H4_HUMAN, or by a description that
-- names nothing else: "Histone H2B type 1-K" is one, and "Histone H4 transcription factor" is not.
{%- set genes = [
    'H1-[0-9]+', 'H1F([0-9]+|[OTX]O?)', 'H2[AB]C[0-9]+', 'H2AF?[JVXYZ][12]?', 'H[34]C[0-9]+', 'H3-[345][AB]?',
    'H3F3[ABC]', 'HIST[1-4]H[1-4][A-Z0-9]*', 'MACROH2A[12]', 'HT[AB][12]', 'HH[FT][123]', 'HHO1', 'HTZ1'
] %}
{%- set name = '^(core |putative |probable )?histone (macro-?)?h(1|2a|2b|3|4|5)[a-z0-9./]*(-[a-z0-9])?' %}
{%- set ending = '( (type|variant)( [^ ]+)?| [0-9.]+)?( isoform| os=| ?[^ a-z0-9./-]|$)' %}
{%- set entry = '(^|[|])H(1[0-5TX]?|2[AB][A-Z0-9]?[A-Z0-9]?|3[0-9]?[A-Z]?|4[A-Z0-9]?|5)_[A-Z]' %}

with listed as (
    select distinct protein_id from {{ ref('stg_protein_facts') }}
    where regexp_matches(listed_id, '{{ entry }}') or regexp_matches(description, '{{ entry }}')
)

select proteins.protein_id
from {{ ref('int_proteins') }} as proteins
inner join {{ ref('int_protein_names') }} as names on proteins.protein_id = names.protein_id
left join listed on proteins.protein_id = listed.protein_id
where
    regexp_matches(upper(names.gene), '^({{ genes | join("|") }})(;|$)')
    or regexp_matches(lower(proteins.description), '{{ name }}{{ ending }}')
    or regexp_matches(names.name, '{{ entry }}')
    or listed.protein_id is not null
