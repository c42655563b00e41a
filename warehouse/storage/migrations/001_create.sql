create schema raw;
create schema meta;

-- One row for each version of each file that was read. Its rows in the other raw tables carry
-- its source_id and never change, so a job that dies between two files disturbs no result.
create sequence raw.source_ids;
create table raw.sources (
    source_id integer not null,
    kind varchar not null,
    path varchar not null,
    pattern varchar not null,
    reading varchar not null,
    sha256 varchar not null,
    stamp varchar not null,
    n_bytes bigint not null,
    format varchar not null,
    format_table varchar,
    is_filtered boolean not null,
    unit varchar,
    notes varchar[] not null,
    job_id integer not null
);

-- The sources behind the present results, with what the project file says of each.
create table raw.active_sources (
    source_id integer not null,
    source varchar not null,
    name varchar not null,
    sample varchar,
    condition varchar,
    unit varchar,
    scale double not null,
    log_base double
);

create table raw.skipped_rows (source_id integer, reason varchar, n_rows bigint);

create table raw.identifications (
    source_id integer,
    row_number bigint,
    file_rows integer,
    run varchar,
    spectrum varchar,
    rank integer,
    peptide varchar,
    modified_peptide varchar,
    charge integer,
    spectral_count double,
    intensity double,
    retention_time double,
    score double,
    probability double,
    q_value double,
    is_decoy boolean,
    is_contaminant boolean,
    protein varchar,
    is_assigned boolean,
    members varchar,
    protein_probability double,
    protein_q_value double,
    excluded varchar
);

create table raw.runs (
    source_id integer,
    run varchar,
    n_records bigint,
    n_rows bigint,
    has_targets boolean,
    has_spectra boolean,
    has_counts boolean,
    has_intensities boolean,
    has_confidence boolean,
    has_scores boolean,
    has_retention_times boolean
);

create table raw.proteome (
    source_id integer,
    row_number bigint,
    file_rows integer,
    accession varchar,
    kind varchar,
    gene varchar,
    description varchar,
    other_ids varchar[],
    sequence varchar using compression uncompressed,
    residue_counts integer[]
);

-- The digest by the project's present rule. Residue counts take a byte each, from the lowest. A
-- column for each, or a search for the best compression, would make storing much slower.
create table raw.digest (
    source_id integer using compression rle,
    accession varchar using compression dictionary,
    start integer using compression uncompressed,
    peptide varchar using compression uncompressed,
    length smallint using compression uncompressed,
    mass double using compression uncompressed,
    missed_cleavages tinyint using compression uncompressed,
    flank_before varchar using compression uncompressed,
    flank_after varchar using compression uncompressed,
    counts_acdefghi bigint using compression uncompressed,
    counts_klmnpqrs bigint using compression uncompressed,
    counts_tvwy bigint using compression uncompressed
);

-- Every identified sequence. Those that differ only in I and L share a peptide_id.
create table raw.peptides (peptide varchar, peptide_id integer);
create table raw.peptide_matches (peptide_id integer, accession varchar, kind varchar, start integer);

create table raw.mrna (
    source_id integer,
    row_number bigint,
    file_rows integer,
    id varchar,
    column_name varchar,
    value double,
    length double
);
create table raw.protein_references as from raw.mrna;
create table raw.expected_peptides as from raw.mrna;
create table raw.standards as from raw.mrna;
create table raw.properties as from raw.mrna;

create table raw.samples (
    source_id integer,
    row_number bigint,
    file_rows integer,
    run varchar,
    sample varchar,
    condition varchar
);

create table raw.aliases (
    source_id integer,
    row_number bigint,
    file_rows integer,
    protein varchar,
    alias varchar
);

create table raw.annotations (
    source_id integer,
    row_number bigint,
    file_rows integer,
    id varchar,
    term varchar,
    term_name varchar,
    category varchar
);

create table raw.coding_sequences (
    source_id integer,
    row_number bigint,
    file_rows integer,
    id varchar,
    sequence varchar
);

create table raw.labels (
    source_id integer,
    row_number bigint,
    file_rows integer,
    peptide varchar,
    is_observed boolean,
    protein varchar
);

-- What the project file itself lists.
create table raw.listed_samples (run varchar, sample varchar, condition varchar);
create table raw.comparisons (comparison varchar, a varchar, b varchar);
create table raw.complexes (complex varchar, id varchar, position integer, copies double);

-- Every detectability model that has been in use, as a saved model file holds it.
create table raw.models (
    model_id varchar not null,
    origin varchar not null,
    recipe varchar not null,
    digest_rule varchar not null,
    is_in_use boolean not null,
    data blob not null
);
create table raw.model_validation (
    probability double,
    is_predicted boolean,
    is_observed boolean,
    n_peptides bigint
);
create table raw.model_importance (feature varchar, importance double);
create table raw.retention_model (origin varchar, term varchar, value double);

create table meta.format (version integer not null);
insert into meta.format values (0);

create table meta.state (key varchar not null, value varchar not null);

create table meta.jobs (
    job_id integer not null,
    command varchar not null,
    started_at timestamp not null,
    finished_at timestamp,
    status varchar not null,
    percell_version varchar not null,
    settings varchar not null,
    model_id varchar
);
create table meta.job_messages (job_id integer not null, level varchar not null, message varchar not null);
create table meta.job_sources (job_id integer not null, source varchar not null, sha256 varchar not null);
create table meta.job_samples (job_id integer not null, sample_id varchar not null);

comment on table meta.jobs is 'Every job: times in UTC, how it ended, and the version, settings (JSON) and model that it used.';
comment on table meta.job_messages is 'The warnings and errors of each job.';
comment on table meta.job_sources is 'The files behind the results, for each job that built them.';
comment on table meta.job_samples is 'The samples that each job counted anew.';
