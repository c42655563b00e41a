-- The plexes of each study. A label-free sample is a plex of one.
select distinct study, plex_key from {{ ref('int_study_samples') }}
