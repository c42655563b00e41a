"""The commands that write to the warehouse."""

from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from percell.cli import options
from percell.cli.options import PROJECT, WAIT, Db, Log, MemoryLimit, Project, Threads, Wait

if TYPE_CHECKING:
    from percell import Outcome, Warehouse


class Engine(StrEnum):
    duckdb = "duckdb"
    spark = "spark"


def run(
    project: Project = PROJECT,
    db: Db = None,
    retrain: Annotated[bool, typer.Option("--retrain", help="Train the model anew.")] = False,
    engine: Annotated[Engine, typer.Option(help="What computes the models.")] = Engine.duckdb,
    master: Annotated[
        str | None, typer.Option(metavar="URL", help="For Spark: such as spark://host:7077.")
    ] = None,
    lake: Annotated[
        str | None, typer.Option(metavar="DIR", help="For Spark: a folder that all its nodes see.")
    ] = None,
    threads: Threads = None,
    memory_limit: MemoryLimit = None,
    wait: Wait = WAIT,
    log: Log = None,
) -> None:
    """Ingest what is new, train, build, test and publish.

    \b
    Example:
      percell run yeast.toml --db yeast.duckdb
    """
    if {bool(master), bool(lake)} != {engine == Engine.spark}:
        raise typer.BadParameter("--engine spark, --master and --lake go together")

    def job(warehouse: "Warehouse") -> "Outcome":
        return warehouse.run(retrain=retrain, engine=engine.value, master=master, lake=lake)

    do_job(job, project, db, threads, memory_limit, wait, log)


def ingest(
    project: Project = PROJECT,
    db: Db = None,
    threads: Threads = None,
    memory_limit: MemoryLimit = None,
    wait: Wait = WAIT,
    log: Log = None,
) -> None:
    """Load new and changed files, and leave the marts as they are.

    \b
    Example:
      percell ingest && percell build
    """
    do_job(lambda it: it.ingest(), project, db, threads, memory_limit, wait, log, "Loaded")


def train(
    project: Project = PROJECT,
    db: Db = None,
    save: Annotated[
        Path | None, typer.Option(help="Write the detectability model to this file too.")
    ] = None,
    threads: Threads = None,
    memory_limit: MemoryLimit = None,
    wait: Wait = WAIT,
    log: Log = None,
) -> None:
    """Train the detectability and response models anew. Every sample's amounts change.

    \b
    Example:
      percell train --save orbitrap.model
    """
    do_job(lambda it: it.train(save=save), project, db, threads, memory_limit, wait, log)


def build(
    project: Project = PROJECT,
    db: Db = None,
    full: Annotated[bool, typer.Option("--full", help="Recompute everything.")] = False,
    threads: Threads = None,
    memory_limit: MemoryLimit = None,
    wait: Wait = WAIT,
    log: Log = None,
) -> None:
    """Build, test and publish from what is already loaded.

    \b
    Example:
      percell build --full
    """
    do_job(lambda it: it.build(full=full), project, db, threads, memory_limit, wait, log)


def test(
    project: Project = PROJECT,
    db: Db = None,
    threads: Threads = None,
    memory_limit: MemoryLimit = None,
    wait: Wait = WAIT,
    log: Log = None,
) -> None:
    """Run every data test: keys, relationships and sums.

    \b
    Example:
      percell test
    """
    do_job(lambda it: it.test(), project, db, threads, memory_limit, wait, log, "Tested")


def remove(
    sources: Annotated[list[str], typer.Argument(help="Files as `status` lists them, or globs.")],
    project: options.ProjectOption = PROJECT,
    db: Db = None,
    threads: Threads = None,
    memory_limit: MemoryLimit = None,
    wait: Wait = WAIT,
    log: Log = None,
) -> None:
    """Delete what was loaded from some files, and rebuild without it.

    \b
    Example:
      percell remove runs/failed_injection.pep.xml
    """
    do_job(lambda it: it.remove(*sources), project, db, threads, memory_limit, wait, log)


def do_job(
    job: Callable[["Warehouse"], "Outcome"],
    project: Path,
    db: Path | None = None,
    threads: int | None = None,
    memory_limit: str | None = None,
    wait: float = WAIT,
    log: options.LogFormat | None = None,
    verb: str = "Built",
) -> None:
    from percell import Warehouse
    from percell.cli.logs import logging_as
    from percell.cli.summary import print_summary

    with logging_as(log) as progress:
        warehouse = Warehouse(
            project, db=db, threads=threads, memory_limit=memory_limit, wait=wait, progress=progress
        )
        outcome = job(warehouse)
    # On Spark, the working file is the lake's catalog.
    warehouse = Warehouse(project, db=outcome.database, wait=wait)
    print_summary(verb, outcome, warehouse, as_json=log == options.LogFormat.json)
    raise typer.Exit(outcome.exit_code)
