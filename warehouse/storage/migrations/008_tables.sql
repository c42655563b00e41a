-- A reader's remarks need no attention, and its notes do.
alter table raw.sources add column remarks varchar[];

-- What a table of proteins says of each: masses are in Da.
create table raw.protein_facts (
    source_id integer,
    protein varchar,
    description varchar,
    mass double,
    length bigint,
    ibaq_peptides bigint
);

-- The further design that a file states, as lines of "attribute<tab>value", and whether most of a run's
-- peptides bear a modification that is enriched for.
alter table raw.identifications add column stated_attributes varchar;
alter table raw.runs add column stated_attributes varchar;
alter table raw.runs add column is_enriched boolean;

alter table raw.samples add column is_excluded boolean;

-- How each study is scaled, where scale_by is a table of studies.
create table raw.scalings (study varchar, method varchar);
alter table raw.scaling_proteins add column study varchar;
