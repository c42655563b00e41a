"""The copies for readers: the marts as plain tables, swapped in whole.

A reader that holds the old file keeps seeing it, and no job ever opens the file in place.
"""

import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from duckdb import DuckDBPyConnection

from percell import __version__
from percell.building.graphs import built_graph
from percell.dbt.batches import batches, blaming
from percell.dbt.builder import comments
from percell.dbt.graph import Graph, Model
from percell.dbt.studies import Studies
from percell.dbt.versions import Version, from_json
from percell.ingest.base.quoting import literal
from percell.job import Job, log
from percell.outputs.targets import Targets
from percell.storage.database import STORAGE_VERSION
from percell.storage.files import replacing, stamp
from percell.storage.state import recall, remember
from percell.storage.statements import one_of, transaction

DRAFT = "percell_draft"
_STAMP_COMMENT = "The job that published this file, and when, in UTC."


def publish(job: Job, folder: Path) -> None:
    """Bring the project's published copies up to date. Relative paths start from `folder`."""
    project = job.project
    file = folder / Path(project.publish).expanduser() if project.publish else None
    if file:
        _publish_file(job, file)
    if project.publish_parquet:
        publish_parquet(job, folder / Path(project.publish_parquet).expanduser(), file)


def marts(graph: Graph) -> list[Model]:
    return [model for model in graph if model.schema == "marts"]


def _publish_file(job: Job, path: Path) -> None:
    connection, versions = job.connection, recall(job.connection, "versions")
    last = recall(connection, "published")
    is_ours = last and path.exists() and last["stamp"] == stamp(path)
    if is_ours and last["versions"] == versions:
        return
    if not is_ours:
        Targets.of(job).for_published_copy(path)
    old = from_json(last["versions"] if is_ours else None)
    with drafting(job, path, from_old=bool(is_ours)):
        _update_tables(job, built_graph(connection), from_json(versions), old)
    with transaction(connection):
        remember(connection, "published", {"stamp": stamp(path), "versions": versions})


@contextmanager
def drafting(job: Job, path: Path, *, from_old: bool = False) -> Iterator[None]:
    """Attach a draft for the block to fill, which then takes the place of the published file."""
    connection = job.connection
    with replacing(path, wait=job.limits.wait) as draft:
        if from_old:
            shutil.copyfile(path, draft)
        connection.execute(
            f"attach {literal(draft)} as {DRAFT} (storage_version '{STORAGE_VERSION}')"
        )
        with transaction(connection):
            yield
            describe_publication(connection, job.job_id)
        connection.execute(f"checkpoint {DRAFT}; detach {DRAFT}")
        seal(draft, path)
    job.outcome.published.append(path)
    log.info("published %s", path)


def _update_tables(
    job: Job, graph: Graph, versions: Mapping[str, Version], old: Mapping[str, Version]
) -> None:
    connection = job.connection
    connection.execute(f"create schema if not exists {DRAFT}.marts")
    for relation in old.keys() - graph.models.keys():
        if relation.startswith("marts."):
            connection.execute(f"drop table if exists {DRAFT}.{relation}")
    to_fill: list[Model] = []
    samples: set[str] = set()
    studies = Studies(connection, graph)
    for model in marts(graph):
        version, table = versions[model.relation], f"{DRAFT}.{model.relation}"
        changed = version.changed_since(old.get(model.relation))
        if changed is None:
            job.progress("Publishing", model.name)
            rows = f"from {model.relation} {'limit 0' if model.is_per_sample else ''}"
            with blaming(model):
                connection.execute(f"create or replace table {table} as {rows}")
            connection.execute(comments(model, "table", table))
            changed = set(version.parts) if model.is_per_sample else set()
        if changed and model.is_per_study:
            studies.replace(model, table, changed)
        elif changed:
            to_fill.append(model)
            samples |= changed
    for model in to_fill:
        connection.execute(
            f"delete from {DRAFT}.{model.relation} where {one_of('sample_id', samples)}"
        )
    done = 0
    for batch in batches(connection, graph, samples, to_fill):
        for model in to_fill:
            job.progress("Publishing samples", model.name, done, len(samples))
            # A sample's rows lie in one batch, and a protein's together in each: both read quickly.
            order = "order by protein_id, sample_id" if "protein_id" in model.columns else ""
            batch.insert(model, f"{DRAFT}.{model.relation}", order)
        done += len(batch.samples)


def describe_publication(connection: DuckDBPyConnection, job_id: int | None) -> None:
    connection.execute(
        f"create schema if not exists {DRAFT}.meta;"
        f"create or replace table {DRAFT}.meta.publication as select"
        f" cast({job_id or 'null'} as integer) as job_id, timezone('UTC', now()) as published_at,"
        f" {literal(__version__)} as percell_version;"
        f"comment on table {DRAFT}.meta.publication is {literal(_STAMP_COMMENT)};"
        f"create or replace table {DRAFT}.meta.state as from meta.state where key = 'renamed'"
    )


def seal(draft: Path, path: Path) -> None:
    """Make a finished draft read-only, except on Windows, where it could then not be replaced."""
    if os.name == "posix":
        draft.chmod(draft.stat().st_mode & ~0o222)
    # A client that opened the old file for writing may have left a log, which is not this file's.
    path.with_name(f"{path.name}.wal").unlink(missing_ok=True)


def publish_parquet(job: Job, folder: Path, published: Path | None) -> None:
    """One file for each mart, each swapped in whole; from the published tables if there are any."""
    connection, versions = job.connection, recall(job.connection, "versions")
    last = recall(connection, "published_parquet")
    old = from_json(last["versions"] if last and last["folder"] == str(folder.resolve()) else None)
    new = from_json(versions)
    files = {name: folder / f"{name[6:]}.parquet" for name in old | new if name[:6] == "marts."}
    stale = [name for name in new if name in files]
    stale = [name for name in stale if old.get(name) != new[name] or not files[name].exists()]
    if not stale and old.keys() == new.keys():
        return
    targets, dropped = Targets.of(job), files.keys() - new.keys()
    for name in stale:
        targets.for_file(files[name])
    if published:
        connection.execute(f"attach {literal(published)} as {DRAFT} (read_only)")
    for name in stale:
        job.progress("Publishing Parquet", name)
        with replacing(files[name], wait=job.limits.wait) as draft:
            table = f"{DRAFT}.{name}" if published else name
            connection.execute(f"copy (from {table}) to {literal(draft)} (format parquet)")
    for name in dropped:
        if not targets.obstacle(files[name]):
            files[name].unlink(missing_ok=True)
    with transaction(connection):
        state = {"folder": str(folder.resolve()), "versions": versions}
        remember(connection, "published_parquet", state)
    job.outcome.published.append(folder)
