-- Labelled samples. ingest/base/records.py describes these columns.
alter table raw.identifications add column channels double[];
alter table raw.sources add column labelling varchar;

create table raw.channels (
    source_id integer,
    run varchar,
    place integer,
    label varchar,
    spellings varchar[],
    stated_sample varchar,
    stated_condition varchar,
    stated_attributes varchar,
    is_empty boolean,
    looks_like varchar
);

alter table raw.samples add column label varchar;
alter table raw.samples add column plex varchar;
alter table raw.samples add column role varchar;
alter table raw.samples add column fits_any_run boolean;

alter table raw.libraries add column label varchar;
alter table raw.libraries add column plex varchar;
alter table raw.libraries add column role varchar;
alter table raw.libraries add column fits_any_run boolean;

-- The active tables of levels. Unlike raw.sources, it stays the same when a run is added.
create table raw.level_sources (source_id integer, kind varchar, path varchar, pattern varchar, format varchar);
