-- A comparison's kind is sides (a against b), contrast, among or slope. Its levels are the values of
-- its attribute that it names. What it allows for is a factor, a covariate or the subject.
alter table raw.comparisons add column kind varchar default 'sides';
create table raw.compared_levels (comparison varchar, level varchar, weight double);
alter table raw.adjustments add column role varchar default 'factor';
