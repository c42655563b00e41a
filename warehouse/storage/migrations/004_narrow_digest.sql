-- A peptide's letters and flanks are read from its protein, and only fully cleaved ones keep their residue
-- counts. Naming each column's compression spares a search for the best, which would slow storing down.
create table raw.narrow_digest (
    source_id integer using compression rle,
    accession varchar using compression dictionary,
    start integer using compression bitpacking,
    length smallint using compression bitpacking,
    mass double using compression uncompressed,
    missed_cleavages tinyint using compression bitpacking,
    counts_acdefghi bigint using compression rle,
    counts_klmnpqrs bigint using compression rle,
    counts_tvwy bigint using compression rle
);

insert into raw.narrow_digest
select
    source_id, accession, start, length, mass, missed_cleavages,
    if(missed_cleavages = 0, counts_acdefghi, 0),
    if(missed_cleavages = 0, counts_klmnpqrs, 0),
    if(missed_cleavages = 0, counts_tvwy, 0)
from raw.digest;

drop table raw.digest;
alter table raw.narrow_digest rename to digest;
