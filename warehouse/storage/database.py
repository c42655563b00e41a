"""Opening a warehouse file: creating it, waiting for it, and bringing it up to date."""

import logging
import os
import re
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from percell.errors import BusyError, PercellError
from percell.storage.limits import Limits
from percell.storage.migrate import back_up, format_version, latest_version, migrate
from percell.storage.statements import scalar

log = logging.getLogger("percell")

# The format of DuckDB 1.0, which the drivers of BI tools can read.
STORAGE_VERSION = "v1.0.0"
MODEL_SCHEMAS = ("staging", "intermediate", "marts", "detail")
_SCHEMAS = ("raw", "meta", *MODEL_SCHEMAS, "information_schema", "pg_catalog")
_LOCKED = re.compile("could not set lock|being used by another process|already open in", re.I)
_FILE_OF_DATABASE = "select path from duckdb_databases() where database_name = current_database()"

Blank = Callable[[], bytes | None]  # gives the content to start a new warehouse with


def open_for_writing(path: Path, limits: Limits, blank: Blank | None = None) -> DuckDBPyConnection:
    """Create or upgrade the file as need be."""
    require_clear_name(path)
    if _is_absent(path):
        _create(path, blank() if blank else None)
    connection, version = _connect(path, limits, read_only=False)
    if 0 < version < latest_version():
        connection.close()  # writes the log into the file, and lets Windows copy it
        with _connect(path, limits, read_only=True)[0]:
            back_up(path, version)
        connection, version = _connect(path, limits, read_only=False)
    if version < latest_version():
        try:
            migrate(connection, path, version)
        except PercellError:
            connection.close()
            raise
    return connection


def open_as_it_is(path: Path, limits: Limits, *, read_only: bool = False) -> DuckDBPyConnection:
    """A warehouse that exists, in whichever format it has."""
    if path.is_file() and not _is_absent(path):
        require_clear_name(path)
        connection, version = _connect(path, limits, read_only=read_only)
        if version:
            return connection
        connection.close()
    raise PercellError(f"{path}: there is no warehouse yet; `percell run` builds it")


def open_for_reading(path: Path, limits: Limits) -> DuckDBPyConnection:
    return open_as_it_is(path, limits, read_only=True)


def is_published_copy(connection: DuckDBPyConnection) -> bool:
    return bool(
        scalar(
            connection,
            "from duckdb_tables() where (schema_name, table_name) = ('meta', 'publication')",
        )
    )


def require_clear_name(path: Path) -> None:
    """DuckDB calls a file by its name, and could not tell that from a schema's."""
    if path.name.split(".")[0].lower() in _SCHEMAS:
        raise PercellError(f"{path}: a file named like one of its schemas is ambiguous; rename it")


def _is_absent(path: Path) -> bool:
    return not path.exists() or not path.stat().st_size


def _create(path: Path, blank: bytes | None) -> None:
    """Put an empty database in place: whole, and never over one that another job just made."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.new")
    draft.unlink(missing_ok=True)
    try:
        if blank:
            draft.write_bytes(blank)
        else:
            duckdb.connect(draft, config={"storage_compatibility_version": STORAGE_VERSION}).close()
        _set_log_aside(path)
        try:
            os.link(draft, path)
        except OSError:
            if _is_absent(path):  # links may be unsupported
                draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _set_log_aside(path: Path) -> None:
    """DuckDB would replay the log of a deleted or moved file into the new one."""
    wal = path.with_name(f"{path.name}.wal")
    with suppress(FileNotFoundError):
        if _is_absent(path):
            aside = wal.replace(wal.with_name(f"{wal.name}.old"))
            log.info("%s belongs to a warehouse that is gone; it is now %s", wal, aside.name)


def _connect(path: Path, limits: Limits, *, read_only: bool) -> tuple[DuckDBPyConnection, int]:
    connection = _wait_for(path, limits.wait, read_only)
    try:
        connection.execute(
            "set enable_progress_bar = false; set autoinstall_known_extensions = false;"
            " set checkpoint_threshold = '256MB';"  # or many small files would each cause one
            " set write_buffer_row_group_count = 1;"  # or a large file would fill five in memory
            f" set storage_compatibility_version = '{STORAGE_VERSION}'"
        )
        for setting, value in (("threads", limits.threads), ("memory_limit", limits.memory_limit)):
            if value is not None:
                try:
                    connection.execute(f"set {setting} = ?", [value])
                except duckdb.Error as error:
                    raise PercellError(f"{setting} cannot be '{value}': {error}") from None
        # DuckDB opens a table such as samples.tsv too, as a database in memory.
        if not scalar(connection, _FILE_OF_DATABASE):
            raise PercellError(f"{path}: cannot be opened as a warehouse: it is no DuckDB file")
        if read_only and is_published_copy(connection):
            return connection, latest_version()
        return connection, format_version(connection, path)
    except BaseException:
        connection.close()
        raise


def _wait_for(path: Path, wait: float, read_only: bool) -> DuckDBPyConnection:
    deadline, has_said = time.monotonic() + wait, False
    while True:
        try:
            return duckdb.connect(path, read_only=read_only)
        except duckdb.Error as error:
            if not _LOCKED.search(str(error)):
                raise PercellError(f"{path}: cannot be opened as a warehouse: {error}") from None
            found = re.search(r"(?:held in|open in)\s+(.*?\(PID \d+\))", str(error), re.S)
            holder = found[1] if found else "another process"
        if time.monotonic() >= deadline:
            raise BusyError(
                f"{path} is held by {holder}; gave up after {wait:g} s. Raise --wait, or point"
                " readers at the `publish` copy, which never blocks a job"
            )
        if not has_said:
            log.info("%s is held by %s; waiting up to %g s", path, holder, wait)
            has_said = True
        time.sleep(0.1)
