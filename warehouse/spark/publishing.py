"""What readers get from a lake: the usual DuckDB files, and the marts as Parquet."""

from pathlib import Path

from percell.building.graphs import built_graph
from percell.dbt.builder import comments
from percell.job import Job, log
from percell.outputs.publish import DRAFT, drafting, marts, publish_parquet
from percell.outputs.targets import Targets
from percell.spark.engine import SparkEngine
from percell.storage.files import stamp
from percell.storage.state import fingerprint, recall, remember
from percell.storage.statements import transaction


def publish_lake(job: Job, engine: SparkEngine, database: Path, folder: Path) -> None:
    """Bring every copy up to date. The project's relative paths start from `folder`."""
    project = job.project
    tables = {
        model.name: engine.tables()[model.relation] for model in marts(built_graph(job.connection))
    }
    version = fingerprint({name: table.name for name, table in tables.items()})
    targets = Targets.of(job)
    if project.publish:
        file = targets.for_published_copy(folder / Path(project.publish).expanduser())
        _publish_file(job, file, version)
    if obstacle := targets.obstacle(database, is_copy=True):
        job.warn(f"{database} is {obstacle}, so it is left as it is; name a new file with --db")
    else:
        _publish_file(job, database, version)
    if project.publish_parquet:
        publish_parquet(job, folder / Path(project.publish_parquet).expanduser(), None)
    if recall(job.connection, "landed") != version or not engine.lake.marts.exists():
        engine.lake.land(tables)
        with transaction(job.connection):
            remember(job.connection, "landed", version)
        job.outcome.published.append(engine.lake.marts)
        log.info("published %s", engine.lake.marts)


def _publish_file(job: Job, file: Path, version: str) -> None:
    connection, key = job.connection, f"published to {file.resolve()}"
    if file.exists() and recall(connection, key) == [stamp(file), version]:
        return
    with drafting(job, file):
        connection.execute(f"create schema {DRAFT}.marts")
        for model in marts(built_graph(connection)):
            job.progress("Publishing", model.name)
            table = f"{DRAFT}.{model.relation}"
            # In order, a query for one sample reads one stretch of the file.
            order = "order by sample_id" if model.is_per_sample else ""
            connection.execute(f"create table {table} as from {model.relation} {order}")
            connection.execute(comments(model, "table", table))
    with transaction(connection):
        remember(connection, key, [stamp(file), version])
