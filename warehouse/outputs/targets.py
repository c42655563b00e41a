"""Where a command may write: never on an input, a project file, a user's model or a warehouse.

Any other file may be replaced, as an earlier export is.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from percell.config.project import FILE_NAME, load_project
from percell.dbt.folders import project_files
from percell.errors import BusyError, PercellError
from percell.job import Job
from percell.loading.inputs import Listing
from percell.storage.database import is_published_copy, open_for_reading, require_clear_name
from percell.storage.files import is_duckdb_file, is_part_of, is_same_file
from percell.storage.limits import Limits
from percell.storage.statements import column


class Targets:
    """The files of a project, and of the warehouse that `connection` has open."""

    def __init__(
        self, project: Path, database: Path | None, connection: DuckDBPyConnection | None = None
    ) -> None:
        self._project = project / FILE_NAME if project.is_dir() else project
        self._database, self._connection = database, connection

    @classmethod
    def of(cls, job: Job) -> "Targets":
        return cls(job.project.file, job.outcome.database, job.connection)

    def for_file(self, path: Path) -> Path:
        """The path, if a file may be written there."""
        return self._require(path, self.obstacle(path), "name another file")

    def for_published_copy(self, path: Path) -> Path:
        require_clear_name(path)
        obstacle = self.obstacle(path, is_copy=True)
        return self._require(path, obstacle, "`publish` must be a new file or a published copy")

    def obstacle(self, path: Path, *, is_copy: bool = False) -> str | None:
        """What is there that must not be replaced. A published copy replaces only another."""
        # This comes first: closing the warehouse after a look inside would release its lock.
        if self._database and is_part_of(path, self._database):
            return "the warehouse itself"
        if path.is_dir():
            return "a folder"
        for file, what in self._protected:
            if file.name.lower() == path.resolve().name.lower() and is_same_file(file, path):
                return what
        if not path.is_file() or not path.stat().st_size:
            return None
        if is_copy:
            return _other_than_a_copy(path)
        if is_duckdb_file(path) or (path.suffix == ".wal" and is_duckdb_file(path.with_suffix(""))):
            return "a DuckDB database"
        return "a project file" if path.name == FILE_NAME else None

    def _require(self, path: Path, obstacle: str | None, advice: str) -> Path:
        if obstacle:
            raise PercellError(f"{path}: this is {obstacle}, so it is not replaced; {advice}")
        return path

    @cached_property
    def _protected(self) -> list[tuple[Path, str]]:
        files = [(self._project, "the project file")]
        with suppress(PercellError):  # with --db, a project file is not needed
            files += self._of_project()
        if self._connection and self._database:
            with suppress(duckdb.CatalogException):  # a published copy has no raw tables
                loaded = column(self._connection, "select distinct path from raw.sources")
                folder = (self._project if self._project.exists() else self._database).parent
                files += [(folder / path, "an input of the warehouse") for path in loaded]
        return [(file.resolve(), what) for file, what in files]

    def _of_project(self) -> Iterator[tuple[Path, str]]:
        project = load_project(self._project)
        for path in [*Listing(project, self._database).paths(), project.detectability.model]:
            if path:
                yield project.resolve(path), "an input of the project"
        for folder in project.model_folders[1:]:
            yield from ((file, "one of the project's models") for file in project_files(folder))


def _other_than_a_copy(path: Path) -> str | None:
    try:
        with open_for_reading(path, Limits(wait=0)) as connection:
            return None if is_published_copy(connection) else "a working warehouse"
    except BusyError:
        return "a file that another program has open for writing"
    except PercellError:
        return "no published copy"
