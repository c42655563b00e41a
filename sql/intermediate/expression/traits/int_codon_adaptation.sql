-- The codon adaptation index (Sharp and Li 1987): the geometric mean, over a gene's codons, of each
-- one's use in the reference set relative to its most used synonym. An unused codon counts 0.5.
-- Met, Trp and stops offer no choice. With under ten ribosomal proteins, all genes are the reference.
{{ config(materialized='table') }}

{%- set standard_code = 'FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG' %}

with numbers as (
    select {{ each_integer(0, 63) }} as n
),

code as (
    select
        substr('TCAG', cast(floor(n / 16) as integer) + 1, 1)
        || substr('TCAG', cast(floor(n / 4) as integer) % 4 + 1, 1)
        || substr('TCAG', n % 4 + 1, 1) as codon,
        substr('{{ standard_code }}', n + 1, 1) as residue
    from numbers
),

genes as (
    select
        protein_id,
        sequence,
        is_ribosomal or sum(cast(is_ribosomal as integer)) over () < 10 as is_reference
    from {{ ref('int_coding_proteins') }}
),

codons as (
    select
        protein_id,
        is_reference,
        unnest(regexp_extract_all(sequence, '(...)', 1)) as codon
    from genes
),

uses as (
    select protein_id, is_reference, codon, count(*) as n_uses
    from codons
    group by protein_id, is_reference, codon
),

reference as (
    select
        code.codon,
        code.residue,
        coalesce(sum(uses.n_uses) filter (where uses.is_reference), 0.5e0) as n_uses
    from code
    left join uses on code.codon = uses.codon
    where code.residue not in ('M', 'W', '*')
    group by code.codon, code.residue
),

adaptiveness as (
    select
        codon,
        ln(n_uses / max(n_uses) over (partition by residue)) as log_weight
    from reference
)

select
    uses.protein_id,
    exp(sum(uses.n_uses * adaptiveness.log_weight) / sum(uses.n_uses)) as cai
from uses
inner join adaptiveness on uses.codon = adaptiveness.codon
group by uses.protein_id
