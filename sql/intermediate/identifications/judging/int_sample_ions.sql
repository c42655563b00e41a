-- The intensities that samples are compared by: a label-free sample's own, or those of its channel.
select plex_key as sample_key, peptide_id, assigned_id, ion, intensity from {{ ref('int_measurements') }}
where intensity > 0
union all
select sample_key, peptide_id, assigned_id, ion, intensity from {{ ref('int_channel_measurements') }}
