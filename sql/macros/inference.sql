{# Protein inference on a relation of peptides (unit, peptide_id, spectral_count), where `unit`
   names the column of what is inferred together: a sample, or a comparison. #}

{# Proteins that have the same peptides cannot be told apart, and form one group. #}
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
        group by peptides.{{ unit }}, places.protein_rank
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

{# The share of each peptide that each group containing it receives, by shared_peptides:
     distribute  in proportion to unique counts (Zhang et al. 2010); as razor if no group has any
     razor       all to the group with the most peptides
     unique      none
   Where spectra are not counted, unique peptides stand in for unique counts. #}
{% macro peptide_shares(peptides, protein_groups, unit) -%}
    with candidates as (
        select
            peptides.*,
            protein_groups.protein_id,
            protein_groups.protein_rank,
            protein_groups.n_peptides,
            count(*) over (partition by peptides.{{ unit }}, peptides.peptide_id) = 1 as is_unique
        from {{ peptides }} as peptides
        inner join {{ ref('int_peptide_proteins') }} as places
            on peptides.peptide_id = places.peptide_id
        inner join {{ protein_groups }} as protein_groups
            on
                peptides.{{ unit }} = protein_groups.{{ unit }}
                and places.protein_rank = protein_groups.protein_rank
    ),

    unique_counts as (
        select {{ unit }}, protein_rank, sum(coalesce(spectral_count, 1)) as unique_count
        from candidates
        where is_unique
        group by {{ unit }}, protein_rank
    ),

    shares as (
        select *, 1 as by_count, 1 as by_razor from candidates
        where is_unique
        union all
        select
            candidates.*,
            {{ share_of('coalesce(unique_count, 0)', 'candidates.' ~ unit ~ ', peptide_id') }},
            cast(row_number() over (
                partition by candidates.{{ unit }}, peptide_id
                order by n_peptides desc, unique_count desc, candidates.protein_rank asc
            ) = 1 as integer)
        from candidates
        left join unique_counts
            on
                candidates.{{ unit }} = unique_counts.{{ unit }}
                and candidates.protein_rank = unique_counts.protein_rank
        where not is_unique
    )

    select
        *,
        coalesce(by_count, by_razor) as distributed_share,
        cast({{ {
            'distribute': 'coalesce(by_count, by_razor)',
            'razor': 'by_razor',
            'unique': 'is_unique'
        }[var('shared_peptides')] }} as double) as share
    from shares
{%- endmacro %}
