-- At most one row. `data` is JSON, and NULL where the peptides were too few or the fit too poor.
create table raw.response_model (n_peptides integer, r_squared double, data varchar);
