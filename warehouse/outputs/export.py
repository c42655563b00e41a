"""Marts as files."""

import logging
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

import duckdb
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from percell.errors import PercellError
from percell.ingest.base.errors import nearest
from percell.ingest.base.quoting import identifier, literal
from percell.storage.files import replacing
from percell.storage.names import ours, renamed_models
from percell.storage.statements import column, scalar

if TYPE_CHECKING:
    import pyarrow as pa

log = logging.getLogger("percell")

_FORMATS = {
    ".csv": "format csv, header",
    ".tsv": "format csv, header, delimiter '\t'",
    ".parquet": "format parquet",
}
_FORMULA_START = "=+-@\t\r"
_KEYS = ("study", "comparison", "sample_id", "method", "reference", "protein_id")
_LAST_KEYS = ("condition", "member_id", "attribute")


def export(connection: DuckDBPyConnection, name: str, path: Path, wide: str | None) -> None:
    if name == "arff":
        from percell.outputs.arff import write_arff

        write_arff(ours(connection), path)
        return
    if path.suffix.lower() == ".h5ad":
        from percell.outputs.anndata_file import write_anndata

        usual = "marts.protein_quantities"
        quantities = renamed_models(connection).get(usual, usual)
        if f"marts.{name.removeprefix('marts.')}" != quantities or wide not in (None, "quantity"):
            raise PercellError(
                f"{path}: only {quantities.removeprefix('marts.')} can be written as .h5ad,"
                " and it needs no --wide"
            )
        _relation(connection, name)  # a warehouse of an earlier release has none
        write_anndata(ours(connection), path)
        return
    options = _FORMATS.get(path.suffix.lower())
    if not options:
        raise PercellError(f"{path}: end the name in {' or '.join(_FORMATS)} or .h5ad")
    if name == "oi":
        connection = ours(connection)
        query = (
            "select protein_id, expected_peptides as o_i from marts.protein_detectability"
            " where expected_peptides is not null order by protein_id"
        )
    else:
        relation = _relation(connection, name)
        query = _wide(connection, relation, wide) if wide else _long(connection, relation)
    if "csv" in options:
        query = f"select {_as_sheet_text(connection.sql(query))} from ({query})"
    with replacing(path) as draft:
        connection.execute(f"copy ({query}) to {literal(draft)} ({options})")


def print_csv(rows: "pa.Table") -> None:
    with duckdb.connect() as connection, TemporaryDirectory(prefix="percell-") as folder:
        relation, file = connection.from_arrow(rows), Path(folder) / "rows.csv"
        relation.project(_as_sheet_text(relation)).write_csv(str(file))
        sys.stdout.flush()
        with file.open("rb") as utf8:  # as text, it would follow the locale's code page
            shutil.copyfileobj(utf8, sys.stdout.buffer)


def _as_sheet_text(rows: DuckDBPyRelation) -> str:
    """A select list in which text that a spreadsheet would run as a formula starts with `'`."""
    cells = []
    for name, kind in zip(rows.columns, rows.types, strict=True):
        cell = identifier(name)
        if kind == "VARCHAR":
            starts_formula = f"{cell} <> '' and instr({literal(_FORMULA_START)}, {cell}[1]) > 0"
            cell = f"if({starts_formula}, '''' || {cell}, {cell})"
        header = f"'{name}" if name[0] in _FORMULA_START else name
        cells.append(f"{cell} as {identifier(header)}")
    return ", ".join(cells)


def _relation(connection: DuckDBPyConnection, name: str) -> str:
    relations = column(
        connection,
        "select table_schema || '.' || table_name from information_schema.tables"
        " where table_schema in ('marts', 'detail')",
    )
    for relation in (name, f"marts.{name}", f"detail.{name}"):
        if relation in relations:
            return relation
    known = [relation.partition(".")[2] for relation in relations]
    raise PercellError(f"there is no mart '{name}'; {nearest(name, [*known, 'oi', 'arff'])}")


def _long(connection: DuckDBPyConnection, relation: str) -> str:
    columns = connection.sql(f"from {relation}").columns
    keys = [key for key in _KEYS if key in columns]
    order = [*keys, *(key for key in _LAST_KEYS if key in columns)] if keys else ["all"]
    return f"from {relation} order by {', '.join(order)}"


def _wide(connection: DuckDBPyConnection, relation: str, value: str) -> str:
    columns = connection.sql(f"from {relation}").columns
    if value not in columns:
        raise PercellError(f"{relation} has no column '{value}'; {nearest(value, columns)}")
    keys = [key for key in _KEYS if key in columns and key != "sample_id"]
    if "sample_id" not in columns or "protein_id" not in keys:
        raise PercellError(f"{relation} has no sample_id and protein_id, so it has no wide form")
    labels = ("gene", "name") if "study" in keys else ("gene",)
    heads = [*keys, *(label for label in labels if label in columns)]
    rows = ", ".join(heads)
    connection.execute(
        f"create temp table cells as select {rows}, sample_id, {identifier(value)} as cell"
        f" from {relation}"
    )
    if scalar(connection, f"select 1 from cells group by {rows}, sample_id having count(*) > 1"):
        raise PercellError(f"{relation} has several rows for a sample and protein: no wide form")
    samples = column(ours(connection), "select sample_id from marts.samples order by sample_id")
    if not samples:
        return f"select {rows} from cells"
    listed = ", ".join(map(literal, samples))
    query = (
        f"pivot cells on sample_id in ({listed}) using first(cell) group by {rows} order by {rows}"
    )
    query = f"from ({query})"  # as the file will have it: headers must differ in more than case
    for sample, header in zip(samples, connection.sql(query).columns[len(heads) :], strict=True):
        if header != sample:
            log.warning(
                "the column of sample '%s' is headed '%s': its name is taken", sample, header
            )
    return query
