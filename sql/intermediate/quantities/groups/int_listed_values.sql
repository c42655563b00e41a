-- The spectra and intensity of the study's groups, where the files assign them.
select
    samples.study,
    samples.sample_number,
    study_groups.protein_number,
    sum(counts.spectral_count) as spectral_count,
    sum(coalesce(counts.channel_intensity, counts.intensity)) as intensity
from {{ ref('int_protein_counts') }} as counts
inner join {{ ref('int_study_samples') }} as samples on counts.sample_key = samples.sample_key
inner join {{ ref('int_group_leaders') }} as leaders
    on samples.study = leaders.study and counts.protein_id = leaders.protein_id
inner join {{ ref('int_study_groups') }} as study_groups
    on leaders.study = study_groups.study and leaders.leader_id = study_groups.protein_id
where counts.is_assigned
group by samples.study, samples.sample_number, study_groups.protein_number
