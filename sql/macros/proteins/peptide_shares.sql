{# Of each peptide that is in several proteins, the share that each of their groups receives:
     distribute  spectra in proportion to unique counts (Zhang et al. 2010), and intensity to unique
                 intensity; by the other kind if no group has any, and as razor failing both
     razor       all to the group with the most peptides
     unique      none
   `peptides` and `unit` are as for protein_groups, with intensity. `share` is of the spectra and
   `intensity_share` of the intensity; they are equal for a peptide that lacks either. Where spectra
   are not counted, unique peptides stand in for unique counts. #}
{% macro shared_peptides(peptides, protein_groups, unit) -%}
    {%- set claimants = 'several.' ~ unit ~ ', peptide_id' -%}
    {%- set policy = {'razor': 'by_razor', 'unique': number(0)}.get(var('shared_peptides')) -%}
    {%- set of_spectra -%}
        coalesce(case when spectral_count > 0 then by_count end, by_intensity, by_count, by_razor)
    {%- endset -%}
    {%- set of_intensity = 'coalesce(case when intensity > 0 then by_intensity end, ' ~ of_spectra ~ ')' -%}
    with placed as not materialized (
        select peptides.*, places.protein_id, places.protein_rank, places.n_proteins
        from {{ peptides }} as peptides
        inner join {{ ref('int_peptide_proteins') }} as places
            on peptides.peptide_id = places.peptide_id
        where places.is_entangled
    ),

    several as (
        select
            placed.*,
            protein_groups.n_peptides,
            count(*) over (partition by placed.{{ unit }}, placed.peptide_id) = 1 as is_unique
        from placed
        inner join {{ protein_groups }} as protein_groups
            on
                placed.{{ unit }} = protein_groups.{{ unit }}
                and placed.protein_rank = protein_groups.protein_rank
        where placed.n_proteins > 1
    ),

    sole as (
        select *, null as n_peptides, true as is_unique from placed
        where n_proteins = 1
        union all
        select * from several
        where is_unique
    ),

    unique_counts as (
        select
            {{ unit }},
            protein_rank,
            sum(coalesce(spectral_count, 1)) as unique_count,
            sum(intensity) as unique_intensity
        from sole
        where protein_rank in (select several.protein_rank from several)
        group by {{ unit }}, protein_rank
    ),

    claims as (
        select
            several.*,
            {{ share_of('coalesce(unique_count, 0)', claimants) }} as by_count,
            {{ share_of('coalesce(unique_intensity, 0)', claimants) }} as by_intensity,
            cast(row_number() over (
                partition by {{ claimants }}
                order by n_peptides desc, unique_count desc, several.protein_rank asc
            ) = 1 as double) as by_razor
        from several
        left join unique_counts
            on
                several.{{ unit }} = unique_counts.{{ unit }}
                and several.protein_rank = unique_counts.protein_rank
        where not is_unique
    ),

    shared as (
        select
            *,
            {{ of_spectra }} as distributed_share,
            {{ policy or of_spectra }} as share,
            {{ policy or of_intensity }} as intensity_share
        from claims
    )

    -- Running totals are cut at multiples of 2^-28, so that the parts add up to the whole exactly.
    select
        *,
        (
            round(268435456 * spectral_count * sum(share) over so_far)
            - round(268435456 * spectral_count * (sum(share) over so_far - share))
        ) / 268435456 as assigned_count
    from shared
    window so_far as (partition by {{ unit }}, peptide_id order by protein_rank)
    union all
    select
        *, 1 as by_count, 1 as by_intensity, 1 as by_razor,
        1 as distributed_share, 1 as share, 1 as intensity_share, spectral_count
    from several
    where is_unique
{%- endmacro %}

{# The rows of a relation (plex_key, peptide_id, assigned_id, spectral_count), each once for every protein
   that has a share of it. #}
{% macro with_shares(relation) -%}
    select
        measured.*,
        coalesce(measured.assigned_id, shared.protein_id, peptides.sole_protein_id) as protein_id,
        coalesce(shared.is_unique, true) as is_unique,
        coalesce(shared.share, 1) as share,
        coalesce(shared.intensity_share, 1) as intensity_share,
        coalesce(shared.distributed_share, 1) as distributed_share,
        coalesce(shared.assigned_count, measured.spectral_count) as assigned_count
    from {{ relation }} as measured
    left join {{ ref('int_peptides') }} as peptides on measured.peptide_id = peptides.peptide_id
    left join {{ ref('int_shared_peptides') }} as shared
        on
            measured.plex_key = shared.plex_key
            and case when measured.assigned_id is null then measured.peptide_id end = shared.peptide_id
{%- endmacro %}

{# Whether a row of int_peptide_shares gives its protein any of the peptide. #}
{% macro has_share() -%}
    (share > 0 or intensity_share > 0)
{%- endmacro %}
