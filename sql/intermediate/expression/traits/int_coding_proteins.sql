-- Each protein's longest coding sequence, and whether it is of the highly expressed reference set
-- for codon adaptation: the cytosolic ribosomal proteins, known by gene name or description.
{{ config(materialized='table') }}

{%- set name = '^([3-6]0s ribosomal|(small|large) ribosomal subunit) protein ' %}
{%- set subunit = '[beu]?[ls][0-9]+[abe]?(-[a-z0-9])?( [^a-z]| os=|$)' %}

select
    proteins.protein_id,
    replace(upper(coding.sequence), 'U', 'T') as sequence,
    coalesce(
        regexp_matches(upper(proteins.gene), '^RP([LS][0-9]+[ABX]?|[LSM][A-Z])$')
        or regexp_matches(lower(proteins.description), '{{ name }}{{ subunit }}'),
        false
    ) as is_ribosomal
from {{ ref('stg_coding_sequences') }} as coding
inner join {{ ref('int_id_matches') }} as matches on coding.id = matches.id
inner join {{ ref('int_proteins') }} as proteins on matches.protein_id = proteins.protein_id
qualify
    row_number() over (
        partition by proteins.protein_id order by length(coding.sequence) desc, coding.sequence asc
    ) = 1
