-- Levels that may not be on the scale that the project says.
-- True levels span decades, so that the highest is far above the mean. Their logarithms do not.
with level_columns as (
    select
        *,
        regexp_replace(
            lower(' ' || column_name || ' ' || regexp_extract(path, '([^/]+)$', 1) || ' '),
            '[^a-z0-9+]+', ' ', 'g'
        ) as words,
        kind <> 'standards' and format in ('table', 'gct') as is_unknown
    from {{ ref('int_level_columns') }}
),

doubts as (
    select
        title,
        case
            when
                log_base is null and highest < 40 and (
                    regexp_matches(words, ' (r?log|ln|vst|rma)( |[ct]pm|[fr]pkm)|log(2|10|1p)')
                    or is_unknown and n_positive >= 10 and 2 * n_fractions > n_positive
                    and highest between 3 and 25 and highest < 12 * mean_positive
                )
                then
                    'the levels look like logarithms, but are used as they are. If so, set `log`;'
                    || ' log = 2 with pseudocount = 1 undoes log2(x + 1).'
            when
                log_base is not null and pseudocount = 0 and lowest >= 0
                and (regexp_matches(words, 'log.*([+] ?1|1p)') or 20 * n_zeros > n_positive + 40)
                then 'the levels look like logarithms of x + 1. If so, set pseudocount = 1.'
            when
                kind = 'mrna' and unit = 'relative' and is_unknown
                and not regexp_matches(words, 'tpm|[fr]pkm') and (
                    regexp_matches(words, ' (counts?|reads|(log2?)?cpm) ')
                    or n_fractions = 0 and n_positive >= 100 and n_zeros > 0 and highest > 1000
                )
                then
                    'the levels look like read counts, but are not divided by length.'
                    || ' If so, set unit = "read_counts".'
        end as doubt
    from level_columns
),

repeats as (
    select sources.source, levels.id
    from {{ ref('int_mrna_levels') }} as levels
    inner join {{ ref('stg_level_sources') }} as sources on levels.source_id = sources.source_id
    where levels.n_loci > 1
)

select
    'warning' as level,
    'levels' as subject,
    {{ some_of('title') }} || ': ' || doubt as message
from doubts
where doubt is not null
group by doubt
union all
select
    'info' as level,
    'levels' as subject,
    {{ some_of('source') }} || ': rows that repeat an id are added up, as loci of one gene: '
    || {{ some_of('id') }} || '.' as message
from repeats
having count(*) > 0
