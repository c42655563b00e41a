-- The sheets of RNA libraries, and the one that each mRNA table has.
create table raw.libraries as from raw.samples limit 0;
alter table raw.active_sources add column sheet_id integer;

alter table raw.comparisons add column is_per_cell boolean default false;
