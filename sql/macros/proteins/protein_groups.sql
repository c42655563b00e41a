{# Proteins that have the same peptides cannot be told apart, and form one group. Those that
   share no peptide are left out: each is a group of its own.
   `peptides` has peptide_id and the column `unit` of what is inferred together:
   a sample, a study or a comparison. #}
{% macro protein_groups(peptides, unit) -%}
    with evidence as (
        select
            peptides.{{ unit }},
            places.protein_rank,
            count(*) as n_peptides,
            bit_xor({{ fingerprint('peptides.peptide_id') }}) as peptide_set
        from {{ peptides }} as peptides
        inner join {{ ref('int_peptide_proteins') }} as places
            on peptides.peptide_id = places.peptide_id
        where places.is_entangled
        group by peptides.{{ unit }}, places.protein_rank
        having max(places.n_proteins) > 1
    )

    select
        evidence.{{ unit }},
        min_by(proteins.protein_id, proteins.protein_rank) as protein_id,
        min(proteins.protein_rank) as protein_rank,
        array_to_string(list_sort(list(proteins.protein_id)), ';') as members,
        evidence.n_peptides
    from evidence
    inner join {{ ref('int_fasta_proteins') }} as proteins
        on evidence.protein_rank = proteins.protein_rank
    group by evidence.{{ unit }}, evidence.n_peptides, evidence.peptide_set
{%- endmacro %}
