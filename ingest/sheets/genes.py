"""The genes that a table of search results gives its proteins, whichever tool wrote it."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import repeat
from operator import itemgetter
from pathlib import Path

from percell.ingest.base.errors import InputError
from percell.ingest.base.reading import Destination, Options
from percell.ingest.base.records import GENES
from percell.ingest.base.rows import insert_rows
from percell.ingest.proteome.headers import decoy_pattern
from percell.ingest.tables import values
from percell.ingest.tables.names import key
from percell.ingest.tables.table import Table, open_table

# Headers as `key` spells them, the best first. A "gene id" is a number or an accession: no name.
_GENE_HEADERS = (
    "(gene|hgnc|mgi|approved|official(gene)?)?symbols?|genenames?primary|(standard|preferred)name",
    "(pg|external|leading)?gene(name)?s?",
    "genenames(orderedlocus|orf)",
)
# Where a table has several lists of proteins, its genes are those of the first here.
_PROTEIN_HEADERS = (
    *("Majority protein IDs", "Protein.Group", "PG.ProteinGroups", "PG.ProteinAccessions", "pg"),
    *("Protein", "Proteins", "Protein ID", "Protein IDs", "Master Protein Accessions"),
    *("Accession", "Protein Accession", "Protein Accessions", "ProteinName"),
)
_BLOCK_BYTES = 2**20
_ISOFORM = re.compile(r"-\d+$")


def gene_column(table: Table, among: Sequence[int]) -> int | None:
    """The one of these columns whose header says that it names genes."""
    headers = [(place, key(table.headers[place])) for place in among]
    found = (at for known in _GENE_HEADERS for at, name in headers if re.fullmatch(known, name))
    return next(found, None)


def read_genes(
    path: Path,
    options: Options,
    destination: Destination,
    rows: Callable[[], Sequence[int]],
    is_of_proteins: bool = False,
) -> None:
    """Store a row of `records.GENES` for each distinct pair. No file fails for its genes.

    `rows` gives the numbers of the rows to look at, if the table turns out to have genes.
    """
    with suppress(InputError):
        table = open_table(path, options)
        if table.header.delimiter == " ":  # an empty cell would shift the others
            return
        gene = gene_column(table, range(len(table.headers)))
        protein = table.find(*_PROTEIN_HEADERS)
        if protein is None and "protein" in options.columns:
            protein = table.one(options.columns["protein"])
        if gene is not None and protein is not None and protein != gene:
            is_aligned = key(table.headers[gene]) == "pggenes"
            cells = set(_cells(table, (protein, gene), rows()))
            groups = list(_groups(cells, options, is_aligned, is_of_proteins))
            sure = {(name, gene) for group in groups for name, gene, is_sure in group if is_sure}
            # A group's gene is not that of all its members if one of them is known to have it.
            kept = {
                pair
                for group in groups
                for pair in group
                if pair[2] or not any((name, pair[1]) in sure for name, _, _ in group)
            }
            insert_rows(destination, GENES, sorted(kept))


def _cells(table: Table, columns: Sequence[int], rows: Sequence[int]) -> Iterator[tuple[str, ...]]:
    """The cells of a few rows. Lines are only counted, which costs far less than cutting them."""
    import numpy as np

    source, wanted = table.header.page.source, np.array(sorted(rows), np.int64)
    if source is None:
        from percell.ingest.tables.parquet import read_columns

        for numbers, *arrays in read_columns(table.path, columns):
            places = np.flatnonzero(np.isin(numbers, wanted))
            yield from zip(*(a.take(places).fill_null("").to_pylist() for a in arrays), strict=True)
        return
    first, pick, last = 1, itemgetter(*columns), max(columns)
    delimiter = table.header.delimiter
    for block in source.blocks(_BLOCK_BYTES):
        feeds = np.flatnonzero(np.frombuffer(block, np.uint8) == ord("\n"))
        ends = np.concatenate([[-1], feeds, [len(block)]])
        low, high = np.searchsorted(wanted, [first, first + len(feeds) + (block[-1:] != b"\n")])
        at = wanted[low:high] - first
        for before, end in zip(ends[at].tolist(), ends[at + 1].tolist(), strict=True):
            line = block[before + 1 : end].decode()
            cells = _unquoted(line, delimiter) if '"' in line else line.split(delimiter, last + 1)
            if len(cells) > last:
                yield pick(cells)
        first += len(feeds)


def _unquoted(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return []


def _groups(
    cells: Iterable[tuple[str, ...]], options: Options, is_aligned: bool, is_of_proteins: bool
) -> Iterator[list[tuple[str, str, bool]]]:
    """Most tools list a group's genes without blanks or repeats, so their order means nothing.

    Several genes for several proteins then name no one of them. But where the row is the group's,
    its leader stands for it, under all of its genes. Spectronaut's lists are aligned.
    """
    decoy = re.compile(decoy_pattern(options.decoy_prefix))
    for listed_ids, listed_genes in cells:
        ids = [_accession(name) for part in listed_ids.split(";") if (name := part.strip())]
        genes = [part.strip() for part in listed_genes.split(";")]
        if len(ids) == len(genes) and (is_aligned or len(ids) == 1):
            found = list(zip(ids, genes, repeat(True)))
        else:
            named = list(dict.fromkeys(filter(None, genes)))
            is_one = len({_ISOFORM.sub("", name) for name in ids}) == 1
            is_told = len(named) == 1 or (is_one and named)
            found = [(name, named[0], is_one) for name in ids if is_told]
            if is_of_proteins and ids and not is_told:
                found = [(ids[0], ";".join(filter(_is_name, named)), False)]
        yield [pair for pair in found if _is_name(pair[1]) and not decoy.search(pair[0])]


def _accession(name: str) -> str:
    return name.split("|")[1] if name.startswith(("sp|", "tr|")) else name


@lru_cache(maxsize=2**16)
def _is_name(gene: str) -> bool:
    """A spreadsheet may have made a date of it."""
    return not (values.means_missing(gene) or re.fullmatch(values.DATE, gene))
