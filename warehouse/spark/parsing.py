"""Files are hashed and parsed on the executors, by the usual readers, into Parquet in the lake.

An executor leaves each result under a key of the file's content and options. The driver then
goes through the usual loader, which gives it an id and moves it to its partition. So whatever was
parsed before a job died is not parsed again.
"""

import json
import shutil
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from percell import __version__
from percell.errors import PercellError
from percell.ingest.base import corrections
from percell.ingest.base.errors import InputError
from percell.ingest.base.reading import Destination, Summary
from percell.job import Job
from percell.loading.apart import parse_apart, parts_of, scratch_warehouse, take_parts
from percell.loading.catalog import Source
from percell.loading.files import Files
from percell.loading.inputs import Input
from percell.loading.kinds import BESIDE_BULK, BULK
from percell.loading.loader import is_untouched, possible_twins
from percell.spark.cluster import Cluster
from percell.spark.lake import Lake
from percell.storage.files import stamp
from percell.storage.migrate import latest_version
from percell.storage.state import fingerprint


@dataclass(frozen=True)
class Task:
    """One file, with all that an executor needs to know."""

    wanted: Input
    file: Path
    seen: str
    known: frozenset[str]  # hashes that need no parsing
    lake: Lake
    quiet_seconds: float
    memory_limit: str | None
    version: str

    def parsed(self, sha256: str) -> Path:
        # A reader may go by the file's name.
        named = self.wanted.kind, self.wanted.path, self.wanted.reading
        readers = self.version, latest_version(), corrections.LATEST
        return self.lake.parsed(fingerprint(readers, named, sha256))


class ExecutorFiles(Files):
    def __init__(self, job: Job, cluster: Cluster, lake: Lake) -> None:
        self._job, self._cluster, self._lake = job, cluster, lake
        self._results: dict[tuple[str, ...], str | InputError] = {}

    def prepare(self, inputs: list[Input], vanished: list[Source]) -> None:
        tasks = {}
        for wanted in inputs:
            file = self._job.project.resolve(wanted.path)
            with suppress(OSError):  # the loader meets it again, and reports it
                if not is_untouched(wanted, seen := stamp(file)):
                    twins = possible_twins(wanted, vanished)
                    known = frozenset(old.sha256 for old in twins if not old.lacks)
                    tasks[_key(wanted, seen)] = self._task(wanted, file, seen, known)
        self._run(list(tasks.values()))

    def sha256(self, wanted: Input, file: Path, seen: str) -> str:
        result = self._results.get(
            _key(wanted, seen), InputError(file, "it is still being written")
        )
        if isinstance(result, InputError):
            raise result
        return result

    def parse(self, wanted: Input, file: Path, seen: str, destination: Destination) -> Summary:
        task = self._task(wanted, file, seen, frozenset())
        parsed = task.parsed(self.sha256(wanted, file, seen))
        if not parsed.exists():  # another entry has taken it, or the version that it was a twin of
            self._run([task])
            parsed = task.parsed(self.sha256(wanted, file, seen))
        summary = Summary(**json.loads((parsed / "_summary.json").read_text(encoding="utf-8")))
        table = destination.table  # the catalog has a copy of every table but the bulk
        take_parts(parsed, BESIDE_BULK if table == BULK else parts_of(table), destination)
        partition = self._lake.partition(destination.table, destination.source_id)
        partition.parent.mkdir(parents=True, exist_ok=True)
        parsed.rename(partition)
        return summary

    def _task(self, wanted: Input, file: Path, seen: str, known: frozenset[str]) -> Task:
        limits = self._job.project.quiet_seconds, self._job.limits.memory_limit
        return Task(wanted, file.absolute(), seen, known, self._lake, *limits, __version__)

    def _run(self, tasks: list[Task]) -> None:
        if tasks:
            self._job.progress("Reading files", f"{len(tasks):,} on the executors")
            context = self._cluster.session.sparkContext
            with self._cluster.blaming("the executors could not read the files"):
                results = context.parallelize(tasks, len(tasks)).map(run_task).collect()
            for task, result in zip(tasks, results, strict=True):
                self._results[_key(task.wanted, task.seen)] = result


def run_task(task: Task) -> str | InputError:
    """On an executor: the file's hash, once it is parsed; or why it cannot be."""
    if task.version != __version__:
        raise PercellError(f"an executor has percell {__version__}, the driver {task.version}")
    for path in (task.lake.catalog, task.file.parent):
        if not path.exists():
            raise PercellError(f"an executor cannot see {path}; mount it there under this path")
    files = Files(task.quiet_seconds)
    try:
        sha256 = files.sha256(task.wanted, task.file, task.seen)
    except OSError as error:
        return InputError(task.file, f"cannot be read: {error.strerror}")
    try:
        if sha256 not in task.known and not task.parsed(sha256).exists():
            _parse(task, files, task.parsed(sha256))
    except InputError as error:
        return error
    return sha256


def _parse(task: Task, files: Files, parsed: Path) -> None:
    draft = task.lake.new_scratch()
    with scratch_warehouse(task.memory_limit) as scratch:
        summary = parse_apart(scratch, files, task.wanted, task.file, task.seen, draft)
    (draft / "_summary.json").write_text(json.dumps(asdict(summary)), encoding="utf-8")
    parsed.parent.mkdir(exist_ok=True)
    try:
        draft.rename(parsed)
    except OSError:
        if not parsed.exists():  # else another attempt at this task was quicker
            raise
        shutil.rmtree(draft)


def _key(wanted: Input, seen: str) -> tuple[str, ...]:
    return wanted.kind, wanted.path, wanted.reading, seen
