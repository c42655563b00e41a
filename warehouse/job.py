"""One job on the warehouse, and its record in meta.jobs."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from percell import __version__
from percell.config.project import Project
from percell.dbt.folders import content_hash
from percell.engine import Engine
from percell.errors import ExitCode, PercellError
from percell.progress import Progress
from percell.storage.database import Blank, open_as_it_is, open_for_writing
from percell.storage.limits import Limits
from percell.storage.names import ours
from percell.storage.state import recall, remember
from percell.storage.statements import insert_rows, scalar, transaction

log = logging.getLogger("percell")
_NOW = "timezone('UTC', now())"
# Merging half-empty row groups stores their rows anew, so most jobs leave that to a later one.
_COMPACTING_EVERY = 10


@dataclass
class Outcome:
    """What a job did. `errors` are faults that it worked around, such as a file set aside."""

    database: Path
    loaded: list[str] = field(default_factory=list)
    samples_counted: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    failed_tests: dict[str, int] = field(default_factory=dict)
    published: list[Path] = field(default_factory=list)

    @property
    def exit_code(self) -> int:
        if self.failed_tests:
            return ExitCode.TESTS_FAILED
        return ExitCode.SET_ASIDE if self.errors else ExitCode.OK


@dataclass
class Job:
    job_id: int
    project: Project
    connection: DuckDBPyConnection
    limits: Limits
    progress: Progress
    outcome: Outcome
    engine: Engine

    @cached_property
    def sql_hash(self) -> str:
        """Of the models' files as first seen, so that an edit during the job outdates its build."""
        return content_hash(self.project.model_folders)

    @property
    def ours(self) -> DuckDBPyConnection:
        """The connection, for queries of percell's own models."""
        return ours(self.connection)

    def warn(self, message: str) -> None:
        if message not in self.outcome.warnings:
            log.warning(message)
            self.outcome.warnings.append(message)

    def set_aside(self, message: str) -> None:
        """Report a fault that the job works around."""
        if message not in self.outcome.errors:
            log.error(message)
            self.outcome.errors.append(message)


@contextmanager
def start_job(
    command: str,
    project: Project,
    database: Path,
    limits: Limits,
    progress: Progress,
    *,
    is_lake: bool = False,
    blank: Blank | None = None,
) -> Iterator[Job]:
    """Hold the warehouse for a job, and record how it ends."""
    opening = open_as_it_is if command == "test" else partial(open_for_writing, blank=blank)
    with explaining(database), opening(database, limits) as connection:
        if command != "remove":
            _require_same_engine(connection, database, is_lake)
        job_id = _record_start(connection, command, project)
        if job_id % _COMPACTING_EVERY and command != "remove":
            connection.execute("set max_vacuum_tasks = 0")
        engine = Engine(connection, progress)
        job = Job(job_id, project, connection, limits, progress, Outcome(database), engine)
        try:
            with explaining(database):
                yield job
        except PercellError as error:
            job.outcome.errors.append(str(error))
            with suppress(duckdb.Error):  # a full disk may refuse this too
                _record_end(job, "failed")
            raise
        _record_end(job, ExitCode(job.outcome.exit_code).name.lower().replace("_", " "))


@contextmanager
def explaining(database: Path) -> Iterator[None]:
    """Turn the faults of the machine into errors with a plain message."""
    try:
        yield
    except (duckdb.OutOfMemoryException, MemoryError) as error:
        cause = str(error).partition("\n")[0]
        raise PercellError(
            f"out of memory; raise --memory-limit or lower --threads ({cause})"
        ) from None
    except RuntimeError as error:
        if str(error) == "Query interrupted":  # how DuckDB passes on Ctrl-C
            raise KeyboardInterrupt from None
        raise
    except duckdb.Error as error:
        raise PercellError(f"{database}: {error}") from None
    except OSError as error:
        raise PercellError(f"{error.filename or database}: {error.strerror or error}") from None


def _require_same_engine(connection: DuckDBPyConnection, database: Path, is_lake: bool) -> None:
    """A lake's catalog holds no spectra, so DuckDB would build empty results from it."""
    if recall(connection, "is_lake"):
        if not is_lake:
            raise PercellError(f"{database}: only `percell run --engine spark` writes to a lake")
    elif is_lake:
        if scalar(connection, "select count(*) from meta.jobs"):
            raise PercellError(f"{database}: this is not the catalog of a lake; name a new folder")
        remember(connection, "is_lake", True)


def _record_start(connection: DuckDBPyConnection, command: str, project: Project) -> int:
    with transaction(connection):
        # Only one job holds the file, so one that is still running was killed.
        connection.execute("update meta.jobs set status = 'interrupted' where status = 'running'")
        job_id: int = scalar(connection, "select coalesce(max(job_id), 0) + 1 from meta.jobs")
        connection.execute(
            f"insert into meta.jobs values (?, ?, {_NOW}, null, 'running', ?, ?, null)",
            [job_id, command, __version__, project.settings.model_dump_json()],
        )
    return job_id


def _record_end(job: Job, status: str) -> None:
    messages = [(job.job_id, "warning", text) for text in job.outcome.warnings]
    messages += [(job.job_id, "error", text) for text in job.outcome.errors]
    with transaction(job.connection):
        insert_rows(job.connection, "meta.job_messages", messages)
        job.connection.execute(
            f"update meta.jobs set finished_at = {_NOW}, status = ?,"
            " model_id = (select model_id from raw.models where is_in_use) where job_id = ?",
            [status, job.job_id],
        )
