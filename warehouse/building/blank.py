"""An empty warehouse that has the built-in models in place, kept in the user's cache folder.

Creating them takes longer than all else in a small project. A copy of this file spares a new
warehouse that.
"""

import os
import zlib
from contextlib import suppress
from pathlib import Path

import duckdb

from percell import __version__
from percell.building.functions import Functions
from percell.building.graphs import graph_of
from percell.config.settings import Settings
from percell.dbt.builder import Builder
from percell.dbt.folders import BUILT_IN, content_hash
from percell.dbt.versions import to_json
from percell.errors import PercellError
from percell.progress import silent
from percell.storage.database import open_for_writing
from percell.storage.limits import Limits
from percell.storage.migrate import MIGRATIONS
from percell.storage.state import fingerprint, remember
from percell.storage.statements import transaction

_KEPT = 8  # as several versions of percell may be installed


def blank_warehouse(has_fasta: bool) -> bytes | None:
    """None where the cache cannot be used: a warehouse then starts from nothing."""
    from platformdirs import user_cache_path

    sql_hash = content_hash([BUILT_IN, MIGRATIONS])
    key = fingerprint(__version__, duckdb.__version__, sql_hash, has_fasta)
    try:
        file = user_cache_path("percell", appauthor=False) / f"blank_{key}.cache"
        return _read(file) or _write(file, has_fasta)
    except (OSError, RuntimeError, PercellError, duckdb.Error):
        return None


def _read(file: Path) -> bytes | None:
    """The file has a checksum before the warehouse, so that a damaged one is made anew."""
    with suppress(OSError):
        stored = file.read_bytes()
        if stored[:4] == _checksum(content := stored[4:]):
            return content
    return None


def _checksum(content: bytes) -> bytes:
    return zlib.crc32(content).to_bytes(4)


def _write(file: Path, has_fasta: bool) -> bytes:
    draft = file.with_name(f"draft_{os.getpid()}.duckdb")
    variables = Settings().variables() | {"has_model": has_fasta, "has_fasta": has_fasta}
    draft.unlink(missing_ok=True)
    try:
        with open_for_writing(draft, Limits()) as connection:
            Functions(connection)
            with transaction(connection):
                graph = graph_of(connection, [BUILT_IN], content_hash([BUILT_IN]), variables)
                builder = Builder(connection, {}, silent)
                builder.build(graph, {})
                remember(connection, "built", to_json(builder.built))
        content = draft.read_bytes()
        draft.write_bytes(_checksum(content) + content)
        draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)
    with suppress(OSError):
        for old in sorted(file.parent.glob("blank_*"), key=os.path.getmtime)[:-_KEPT]:
            old.unlink()
    return content
