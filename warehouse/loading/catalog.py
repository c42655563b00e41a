"""The versions of files that the warehouse holds: raw.sources."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from duckdb import DuckDBPyConnection

from percell.errors import PercellError
from percell.ingest.base.corrections import Correction, lacking
from percell.ingest.base.errors import nearest
from percell.loading.kinds import BESIDE_BULK, KINDS
from percell.storage.statements import one_of


@dataclass(frozen=True)
class Source:
    source_id: int
    kind: str
    path: str
    pattern: str  # the path of the entry that named it
    reading: str  # the options that it was read with, as JSON
    sha256: str
    stamp: str
    unit: str | None
    is_active: bool  # the present results include it
    format: str
    revision: int  # the latest correction to the readers when it was read

    @property
    def lacks(self) -> tuple[Correction, ...]:
        return lacking(self.kind, self.format, self.revision)


def stored_sources(connection: DuckDBPyConnection) -> list[Source]:
    """Newest first."""
    rows = connection.execute(
        "select source_id, kind, path, pattern, reading, sha256, stamp, unit,"
        " source_id in (select source_id from raw.active_sources), format, revision"
        " from raw.sources order by source_id desc"
    )
    return [Source(*row) for row in rows.fetchall()]


def find_sources(
    connection: DuckDBPyConnection, names: Iterable[str], folder: Path
) -> list[Source]:
    """Every stored version of the files named: by source name, glob, or path from here."""
    stored = stored_sources(connection)
    labels = dict(connection.execute("select source_id, source from raw.active_sources").fetchall())
    found = []
    for name in names:
        file = Path(name).resolve()
        exact = [
            source
            for source in stored
            if name in (source.path, labels.get(source.source_id))
            or (folder / source.path).resolve() == file
        ]
        named = exact or [source for source in stored if fnmatchcase(source.path, name)]
        if not named:
            hint = nearest(name, {source.path for source in stored})
            raise PercellError(f"the warehouse has no source '{name}'; {hint}")
        found += named
    return found


def delete_sources(connection: DuckDBPyConnection, sources: Collection[Source]) -> None:
    if sources:
        tables = {KINDS[source.kind].table for source in sources}
        chosen = one_of("source_id", {source.source_id for source in sources})
        tables |= {"raw.digest", "raw.skipped_rows", *BESIDE_BULK}
        for table in (*sorted(tables), "raw.sources"):
            connection.execute(f"delete from {table} where {chosen}")
