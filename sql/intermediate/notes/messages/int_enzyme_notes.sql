-- Peptides that do not fit the enzyme: most have other ends, or far more fit another enzyme, or the
-- ends all belong to a narrower one and the remaining sites are left uncut.
with judged as (
    select
        fits.*,
        samples.sample_id,
        sources.source,
        case when fits.best_ended >= 0.5 then fits.enzyme end as better,
        fits.n_peptides * (1 - fits.ended) > 4.5
        and (fits.ended < 0.5 or fits.best_ended - fits.ended > 0.3)
        or fits.n_peptides >= 20
        and fits.best_ended >= 0.95 * fits.ended
        and fits.best_cleaved - fits.cleaved > 0.2 as is_unfit
    from {{ ref('int_enzyme_fits') }} as fits
    inner join {{ ref('int_sample_keys') }} as samples on fits.plex_key = samples.plex_key
    inner join {{ ref('stg_sources') }} as sources on fits.source_id = sources.source_id
),

placed as (
    select
        *,
        min(cast(is_unfit as integer)) over () = 1 as is_everywhere,
        min(cast(is_unfit as integer)) over (partition by source) = 1 as is_whole_file
    from judged
)

select
    'warning' as level,
    'enzyme' as subject,
    case
        when bool_or(not is_whole_file) then 'Sample ' || {{ some_of("sample_id || ' in ' || source") }}
        else {{ some_of('source') }}
    end
    || ': the peptides do not fit the enzyme of [settings], which skews iBAQ, APEX and emPAI. '
    || {{ percent('avg(cleaved)') }} || ' are fully cleaved by it' || coalesce(
        ', and ' || {{ percent('avg(best_cleaved)') }} || ' by ' || better || '. ' || case
            when bool_or(is_everywhere) then 'Set'
            else 'Give these runs a project of their own, with'
        end || ' enzyme = "' || better || '".',
        ', and no known enzyme fits. Give the rule that was searched; without one, use top3 or nsaf.'
    ) as message
from placed
where is_unfit
group by better
