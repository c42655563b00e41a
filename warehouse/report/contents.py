"""Which data goes into the page, so that it stays small enough to mail."""

from collections.abc import Iterator
from pathlib import Path

from duckdb import DuckDBPyConnection

from percell.building.graphs import require_results
from percell.report.methods import methods_text
from percell.report.packing import keyed_parts, part
from percell.report.peptides import peptide_parts
from percell.report.queries import DATASETS, DETAILS, LOOKUPS, NO_MEMBERS
from percell.report.studies import study_parts
from percell.storage.names import our_relations, relations_in
from percell.storage.statements import column, one_of

_AT_ONCE = 50  # samples whose details one query packs

# The first sample of each condition, then the second of each, and so on.
_IN_TURN = """
    select sample_id from marts.samples
    order by row_number() over (partition by condition order by sample_id), condition"""


def contents(connection: DuckDBPyConnection, database: Path, room: int) -> list[str]:
    """The page's parts. Samples' details fill what the rest leaves of `room` characters."""
    marts = our_relations(connection)
    require_results(connection, database)
    connection.execute(f"create or replace temp table members as {NO_MEMBERS}")
    for name, query in LOOKUPS.items():
        if relations_in(query) <= marts:
            connection.execute(f"create or replace temp table {name} as {query}")
    parts: list[str] = []
    for name, query in DATASETS.items():
        if relations_in(query) <= marts:
            parts += keyed_parts(connection, name, query).values()
    if column(connection, "from marts.samples limit 1") and (methods := methods_text(connection)):
        parts.append(part("methods", "", methods.encode(errors="replace")))
    in_studies: set[str] = set()
    if "marts.protein_quantities" in marts:
        parts += [*study_parts(connection), *peptide_parts(connection)]
        in_studies = set(column(connection, "select distinct sample_id from quantities"))
    return [*parts, *_details(connection, in_studies, room - sum(map(len, parts)))]


def _details(connection: DuckDBPyConnection, in_studies: set[str], room: int) -> Iterator[str]:
    """Only a sample whose amounts the page has from its study can go without."""
    samples = sorted(column(connection, _IN_TURN), key=in_studies.__contains__)
    for start in range(0, len(samples), _AT_ONCE):
        chosen = samples[start : start + _AT_ONCE]
        found = [
            keyed_parts(connection, name, f"{query} where {one_of('sample_id', chosen)}")
            for name, query in DETAILS.items()
        ]
        for sample in chosen:
            parts = [by_sample[sample] for by_sample in found if sample in by_sample]
            room -= sum(map(len, parts))
            if room < 0 and sample in in_studies:
                return
            yield from parts
