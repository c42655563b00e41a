"""Parsing a file away from the warehouse, into a folder of Parquet files."""

import glob
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from duckdb import DuckDBPyConnection

from percell.ingest.base.quoting import literal
from percell.ingest.base.reading import Destination, Summary
from percell.loading.files import Files
from percell.loading.inputs import Input
from percell.loading.kinds import BESIDE_BULK, BULK, KINDS
from percell.storage.database import open_for_writing
from percell.storage.limits import Limits


def parts_of(table: str) -> dict[str, str]:
    """The tables that a file fills, each with its folder."""
    return {table: ""} | (BESIDE_BULK if table == BULK else {})


@contextmanager
def scratch_warehouse(memory_limit: str | None) -> Iterator[DuckDBPyConnection]:
    """Empty raw tables to parse into, for one file after another."""
    with (
        TemporaryDirectory(prefix="percell-") as scratch,
        open_for_writing(Path(scratch) / "file.duckdb", Limits(1, memory_limit)) as connection,
    ):
        yield connection


def parse_apart(
    scratch: DuckDBPyConnection, files: Files, wanted: Input, file: Path, seen: str, folder: Path
) -> Summary:
    table = KINDS[wanted.kind].table
    with scratch.cursor() as cursor:
        cursor.execute("set enable_progress_bar = false")
        cursor.execute("begin")  # and never commit: closing the cursor empties the tables again
        summary = files.parse(wanted, file, seen, Destination(cursor, table, 0))
        for relation, part in parts_of(table).items():
            (folder / part).mkdir(exist_ok=True)
            cursor.execute(
                f"copy (select * exclude (source_id) from {relation})"
                f" to {literal(folder / part / 'rows.parquet')} (format parquet, compression zstd)"
            )
    return summary


def take_parts(folder: Path, parts: dict[str, str], destination: Destination) -> None:
    for table, part in parts.items():
        replace(destination, table=table).insert(f"from {duckdb_scan(folder / part)}")


def duckdb_scan(folder: Path) -> str:
    """A folder of Parquet files, for DuckDB to read."""
    files = f"{glob.escape(str(folder))}/*.parquet"
    return f"read_parquet({literal(files)}, hive_partitioning = false)"
