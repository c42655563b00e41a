-- Each gene's normalised log2 level in each library: y = log2(reads + 0.5) - size. A gene is a protein group
-- of the study, with each id of its members once, or else a protein that was not quantified. A library's
-- size is its median log2 ratio to the genes' means, as in DESeq2, over the well-read genes that have a
-- protein. Levels that are no counts, such as TPM, are taken as if the median such gene had 500 reads.
{{ config(materialized='table') }}

with used as (
    select distinct study, series from {{ ref('int_library_terms') }}
),

libraries as (
    select distinct
        used.study, used.series, libraries.source_id, libraries.column_name, libraries.library_number,
        libraries.is_counted
    from {{ ref('int_libraries') }} as libraries
    inner join used on libraries.series = used.series
),

sources as (
    select distinct study, source_id from libraries
),

genes as (
    select distinct
        sources.study,
        matches.source_id,
        matches.id,
        coalesce(members.protein_id, matches.protein_id) as protein_id,
        members.protein_number
    from {{ ref('int_level_matches') }} as matches
    inner join sources on matches.source_id = sources.source_id
    left join {{ ref('int_group_members') }} as members
        on sources.study = members.study and matches.protein_id = members.member_id
    where matches.is_first or members.protein_id is not null
),

summed as (
    select
        libraries.study,
        libraries.series,
        libraries.library_number,
        libraries.is_counted,
        genes.protein_id,
        genes.protein_number,
        sum(mrna.level) as level
    from {{ ref('stg_mrna') }} as mrna
    inner join libraries on mrna.source_id = libraries.source_id and mrna.column_name = libraries.column_name
    inner join genes
        on libraries.study = genes.study and mrna.source_id = genes.source_id and mrna.id = genes.id
    where mrna.level >= 0
    group by
        libraries.study, libraries.series, libraries.library_number, libraries.is_counted,
        genes.protein_id, genes.protein_number
),

units as (
    select
        *,
        case
            when is_counted then 1
            else 500 / median(case when protein_number > 0 and level > 0 then level end) over (
                partition by study, series
            )
        end as reads_per_unit
    from summed
),

ratios as (
    select
        *,
        log2(level * reads_per_unit + 0.5) as log_reads,
        avg(log2(level * reads_per_unit + 0.5)) over (partition by study, series, protein_id) as mean_log
    from units
),

sized as (
    select
        *,
        coalesce(
            median(case when protein_number > 0 and mean_log > 3.3 then log_reads - mean_log end) over own,
            median(log_reads - mean_log) over own
        ) as size
    from ratios
    window own as (partition by study, series, library_number)
)

select
    study,
    series,
    library_number,
    is_counted,
    protein_id,
    protein_number,
    cast(dense_rank() over (partition by study, series order by protein_id) as integer) as gene_number,
    reads_per_unit,
    size,
    log_reads - size as y
from sized
