"""Numbered migrations. A file's format version is the number of the last one applied to it."""

import shutil
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from percell.errors import PercellError
from percell.storage.files import replacing
from percell.storage.statements import scalar, transaction

MIGRATIONS = Path(__file__).parent / "migrations"


def latest_version() -> int:
    return len(_scripts())


def format_version(connection: DuckDBPyConnection, path: Path) -> int:
    """The version of a warehouse that this percell can open; 0 for an empty file."""
    try:
        version: int = scalar(connection, "select version from meta.format")
    except duckdb.CatalogException:
        if scalar(connection, "select count(*) from duckdb_tables()"):
            raise PercellError(
                f"{path}: this DuckDB file is not a percell warehouse; name another file"
            ) from None
        return 0
    if version > latest_version():
        raise PercellError(
            f"{path}: a newer percell wrote this file, in format {version}, and this one knows"
            f" formats up to {latest_version()}; upgrade percell. The file was not changed"
        )
    return version


def back_up(path: Path, version: int) -> None:
    """Copy a closed warehouse aside, before it is migrated."""
    with replacing(path.with_name(f"{path.name}.format{version}.bak")) as copy:
        shutil.copyfile(path, copy)


def migrate(connection: DuckDBPyConnection, path: Path, version: int) -> None:
    """Apply every later migration, or none."""
    with transaction(connection):
        for script in _scripts()[version:]:
            try:
                connection.execute(script.read_text(encoding="utf-8"))
            except duckdb.Error as error:
                raise PercellError(
                    f"{path}: the migration {script.stem} failed, and the file was not changed:"
                    f" {error}"
                ) from None
        connection.execute("update meta.format set version = ?", [latest_version()])


def _scripts() -> list[Path]:
    return sorted(MIGRATIONS.glob("*.sql"))
