-- Each run with the fraction of its plex that it is: by a sheet, else by its file, else, among runs
-- that a sheet gives the same injection, by their order. A file's fractions hold within an experiment.
-- A run that is named for the experiment of its plex's other runs is their summary, in another table.
with runs as (
    select * from {{ ref('int_run_sheet') }}
),

experiments as (
    select distinct plex_id, experiment from runs
),

marked as (
    select
        runs.*,
        runs.experiment is null and experiments.experiment is not null as is_summary,
        dense_rank() over (partition by runs.plex_id, runs.injection order by runs.run_id)
            as place_in_injection
    from runs
    left join experiments on runs.plex_id = experiments.plex_id and runs.run_id = experiments.experiment
),

placed as (
    select
        *,
        'fraction ' || coalesce(
            listed_fraction,
            case
                when
                    injection is not null
                    or min(experiment) over (partition by plex_id)
                    is not distinct from max(experiment) over (partition by plex_id)
                    then fraction_in_file
            end,
            case
                when injection is not null then cast(place_in_injection as varchar)
            end
        ) as known_fraction
    from marked
)

select
    *,
    coalesce(known_fraction, run_id) as fraction
from placed
