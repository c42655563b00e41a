"""The Python API. Each command is one call into it."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import duckdb
from duckdb import DuckDBPyConnection

from percell.building.blank import blank_warehouse
from percell.building.build import build, test
from percell.building.detectability import model_in_use
from percell.building.graphs import NO_RESULTS, has_results, require_results
from percell.config.project import FILE_NAME, load_project
from percell.errors import PercellError
from percell.job import Job, Outcome, explaining, log, start_job
from percell.loading.catalog import delete_sources, find_sources
from percell.loading.inputs import Listing
from percell.loading.loader import load_files
from percell.outputs.export import export
from percell.outputs.publish import publish
from percell.outputs.status import Status, read_status, report_notes
from percell.outputs.targets import Targets
from percell.progress import Progress, silent
from percell.storage.database import open_for_reading
from percell.storage.files import replacing
from percell.storage.limits import Limits
from percell.storage.names import ours
from percell.storage.state import recall
from percell.storage.statements import transaction

if TYPE_CHECKING:
    import pyarrow as pa

Location = str | PathLike[str]


class Warehouse:
    """A project file and the DuckDB file that it builds.

    `db` takes the place of the project's `database`. `memory_limit` is such as "4GB", and `wait`
    is how many seconds to wait for another process to let go of the file. The file is open only
    during a call. A call that cannot be done raises `PercellError`.
    """

    def __init__(
        self,
        project: Location = FILE_NAME,
        *,
        db: Location | None = None,
        threads: int | None = None,
        memory_limit: str | None = None,
        wait: float = Limits.wait,
        progress: Progress = silent,
    ) -> None:
        self._project_path, self._db = Path(project), None if db is None else Path(db)
        self._limits, self._progress = Limits(threads, memory_limit, wait), progress

    @property
    def database(self) -> Path:
        """The working DuckDB file."""
        if self._db:
            return self._db
        project = load_project(self._project_path)
        return project.resolve(project.database)

    def run(
        self,
        *,
        retrain: bool = False,
        engine: Literal["duckdb", "spark"] = "duckdb",
        master: str | None = None,
        lake: Location | None = None,
    ) -> Outcome:
        """Do everything: ingest what is new, train if need be, score, build, test and publish.

        The engine "spark" needs the URL of a `master`, and a `lake`: a folder that the executors
        see too. The DuckDB file is then a published copy of the marts.
        """
        if engine == "spark" and master and lake:
            from percell.spark.run import run_on_spark

            project = load_project(self._project_path)
            return run_on_spark(
                project, master, lake, self._db, self._limits, self._progress, retrain=retrain
            )
        if engine != "duckdb" or master or lake:
            raise PercellError("the engine is 'duckdb', or 'spark' with a master and a lake")
        with self._job("run") as job:
            self._run(job, retrain=retrain)
        return job.outcome

    def ingest(self) -> Outcome:
        """Load new and changed files. The marts stay as they are until the next build."""
        with self._job("ingest") as job:
            load_files(job, Listing(job.project, self.database))
        return job.outcome

    def train(self, *, save: Location | None = None) -> Outcome:
        """Run with the models trained anew. `save` writes that of detectability to a file too."""
        with self._job("train") as job:
            file = None if save is None else Targets.of(job).for_file(Path(save))
            self._run(job, retrain=True)
            if file:
                if not (model := model_in_use(job.connection)):
                    raise PercellError(f"{save}: there is no model to save")
                with replacing(file) as draft:
                    draft.write_bytes(model)
        return job.outcome

    def build(self, *, full: bool = False) -> Outcome:
        """Build, test and publish from what is loaded. `full` recomputes what has not changed."""
        with self._job("build") as job:
            build(job, Listing(job.project, self.database), full=full)
            self._conclude(job)
        return job.outcome

    def test(self) -> Outcome:
        """Run every data test on the results as they stand. An older file is not upgraded."""
        with self._job("test") as job:
            test(job, everything=True)
        return job.outcome

    def remove(self, *sources: str) -> Outcome:
        """Delete the rows of files, named as `status` lists them or by a glob, and rebuild."""
        with self._job("remove") as job:
            removed = find_sources(job.connection, sources, job.project.folder)
            if recall(job.connection, "is_lake"):
                with transaction(job.connection):
                    delete_sources(job.connection, removed)
                job.warn("the results of a lake stay as they are until its next run on Spark")
                return job.outcome
            build(job, Listing(job.project, self.database), remove=removed)
            for path in sorted({source.path for source in removed}):
                if job.project.resolve(path).exists():
                    job.warn(f"{path} is removed, but a run loads it again if the project names it")
            self._conclude(job)
        return job.outcome

    def query(self, sql: str, parameters: Sequence[Any] = ()) -> "pa.Table":
        """Run a query, read-only. A mart needs no `marts.` before its name."""
        with self._reading() as connection:
            if not has_results(connection):
                log.warning("%s: %s", self.database, NO_RESULTS)
            with suppress(duckdb.CatalogException):  # nothing is built yet
                connection.execute("set search_path = 'marts'")
            try:
                rows = connection.sql(sql, params=parameters or None)
                if rows is None:
                    raise PercellError("this statement gives no rows; write a select")
                return rows.to_arrow_table()
            except duckdb.Error as error:
                raise PercellError(f"the query failed: {error}") from None

    def export(self, name: str, path: Location, *, wide: str | None = None) -> None:
        """Write a mart as .csv, .tsv or .parquet, or the protocol's `oi` table or `arff` file.

        `wide` names one column to write as a matrix of proteins by samples. `protein_quantities`
        may also be written as AnnData, to an .h5ad file.
        """
        with self._reading() as connection:
            require_results(connection, self.database)
            export(connection, name, self._output(path, connection), wide)

    def report(self, path: Location = "report.html") -> None:
        """Write the results as one HTML page that works offline."""
        from percell.report import write_report

        with self._reading() as connection:
            write_report(ours(connection), self.database, self._output(path, connection))

    def methods(self) -> str:
        """A paragraph for a paper's methods, from the settings and designs of the last build."""
        from percell.report.methods import methods_text

        with self._reading() as connection:
            require_results(connection, self.database)
            if text := methods_text(ours(connection)):
                return text
        raise PercellError(f"{self.database}: an earlier percell built it; `percell run` renews it")

    def dashboard(self, path: Location = "superset.zip", *, mounted_at: str | None = None) -> None:
        """Write a bundle that Apache Superset imports, on the project's published file.

        `mounted_at` is that file's path as Superset sees it, if it runs elsewhere.
        """
        from percell.outputs.superset import write_bundle

        project = load_project(self._project_path)
        with explaining(Path(path)):
            write_bundle(project, self._db, self._output(path), mounted_at, self._limits)

    def docs(self, path: Location | None = None) -> str:
        """The data dictionary and lineage, as Markdown. `path` writes them to a file too.

        It needs no warehouse. With no project file, it describes the built-in models.
        """
        from percell.outputs.dictionary import data_dictionary

        is_absent = self._project_path == Path(FILE_NAME) and not self._project_path.exists()
        text = data_dictionary(None if is_absent else load_project(self._project_path))
        if path is not None:
            database = self._db if is_absent else self.database
            file = Targets(self._project_path, database).for_file(Path(path))
            with explaining(file), replacing(file) as draft:
                draft.write_bytes(text.encode())
        return text

    def status(self) -> Status:
        """What the warehouse holds, and how the last job went."""
        with self._reading() as connection:
            return read_status(ours(connection), self.database)

    def why(self, protein: str, *, sample: str | None = None) -> str:
        """How a protein came by its amount, or why it has none, as text for people to read.

        `protein` is an id, a gene or an alias. Without `sample`, it is the one with most evidence.
        """
        from percell.outputs.why import explain

        with self._reading() as connection:
            return explain(ours(connection), self.database, protein, sample)

    def _job(self, command: str) -> AbstractContextManager[Job]:
        project = load_project(self._project_path)
        blank = partial(blank_warehouse, project.has_fasta) if command in ("run", "train") else None
        return start_job(command, project, self.database, self._limits, self._progress, blank=blank)

    def _run(self, job: Job, *, retrain: bool) -> None:
        listing = Listing(job.project, self.database)
        load_files(job, listing)
        build(job, listing, retrain=retrain)
        self._conclude(job)

    def _conclude(self, job: Job) -> None:
        test(job)
        report_notes(job)
        if not job.outcome.failed_tests:
            publish(job, self._db.parent if self._db else job.project.folder)

    @contextmanager
    def _reading(self) -> Iterator[DuckDBPyConnection]:
        with explaining(self.database), open_for_reading(self.database, self._limits) as connection:
            yield connection

    def _output(self, path: Location, connection: DuckDBPyConnection | None = None) -> Path:
        return Targets(self._project_path, self.database, connection).for_file(Path(path))
