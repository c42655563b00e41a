"""`percell run --engine spark`: the usual steps, with the lake's catalog as the warehouse."""

from contextlib import closing
from os import PathLike
from pathlib import Path

from percell.building.build import build, test
from percell.config.project import Project
from percell.job import Job, Outcome, start_job
from percell.loading.catalog import delete_sources, stored_sources
from percell.loading.inputs import Listing
from percell.loading.kinds import KINDS
from percell.loading.loader import load_files
from percell.outputs.status import report_notes
from percell.progress import Progress
from percell.spark.cluster import Cluster
from percell.spark.engine import SparkEngine
from percell.spark.lake import find_lake
from percell.spark.parsing import ExecutorFiles
from percell.spark.publishing import publish_lake
from percell.storage.database import require_clear_name
from percell.storage.limits import Limits
from percell.storage.state import recall, remember
from percell.storage.statements import transaction


def run_on_spark(
    project: Project,
    master: str,
    location: str | PathLike[str],
    db: Path | None,
    limits: Limits,
    progress: Progress,
    *,
    retrain: bool,
) -> Outcome:
    database = db or project.resolve(project.database)
    require_clear_name(database)
    lake = find_lake(location)
    cluster = Cluster(master, lake.log)
    with start_job("run", project, lake.catalog, limits, progress, is_lake=True) as job:
        job.engine = engine = SparkEngine(job, cluster, lake)
        lake.recover()
        _sweep(job, engine)
        with closing(cluster):
            listing = Listing(project, lake.catalog)
            load_files(job, listing, ExecutorFiles(job, cluster, lake))
            lake.forget_parsed()
            _notice_changes(job, engine)
            build(job, listing, retrain=retrain)
            test(job)
        report_notes(job)
        if not job.outcome.failed_tests:
            publish_lake(job, engine, database, db.parent if db else project.folder)
        _sweep(job, engine)
    return job.outcome


def _sweep(job: Job, engine: SparkEngine) -> None:
    """Keep what both the catalog and the folders have. A source without its rows is read again."""
    partitions = {
        source: engine.lake.partition(KINDS[source.kind].table, source.source_id)
        for source in stored_sources(job.connection)
    }
    with transaction(job.connection):
        delete_sources(
            job.connection, [s for s, folder in partitions.items() if not folder.exists()]
        )
    engine.lake.sweep([*partitions.values(), *engine.tables().values()])


def _notice_changes(job: Job, engine: SparkEngine) -> None:
    """The catalog's views name folders. Have them made anew if the lake has moved, or lost one."""
    root, is_whole = str(engine.lake.root), all(map(Path.exists, engine.tables().values()))
    if recall(job.connection, "lake") != root or not is_whole:
        with transaction(job.connection):
            remember(job.connection, "lake", root)
            remember(job.connection, "inputs", None)
