"""The commands that write something to read."""

from pathlib import Path
from typing import Annotated

import typer

from percell.cli.options import PROJECT, WAIT, Db, Project, Wait


def report(
    project: Project = PROJECT,
    db: Db = None,
    output: Annotated[Path, typer.Option("--output", "-o", help="The file to write.")] = Path(
        "report.html"
    ),
    methods: Annotated[
        bool, typer.Option("--methods", help="Print a paragraph for a paper, and write no page.")
    ] = False,
    wait: Wait = WAIT,
) -> None:
    """Write the results as one HTML page that works offline.

    \b
    Example:
      percell report --db published.duckdb -o report.html
    """
    from percell import Warehouse
    from percell.outputs.wording import shown

    warehouse = Warehouse(project, db=db, wait=wait)
    if methods:
        print(shown(warehouse.methods()))
    else:
        warehouse.report(output)
        print(f"Wrote {output}")


def dashboard(
    project: Project = PROJECT,
    db: Db = None,
    output: Annotated[Path, typer.Option("--output", "-o", help="The file to write.")] = Path(
        "superset.zip"
    ),
    mounted_at: Annotated[
        str | None,
        typer.Option(metavar="PATH", help="The published file's path as Superset sees it."),
    ] = None,
) -> None:
    """Write a dashboard on the published file, for Apache Superset to import.

    \b
    Example:
      percell dashboard --output superset.zip --mounted-at /data/lab.duckdb
    """
    from percell import Warehouse

    Warehouse(project, db=db).dashboard(output, mounted_at=mounted_at)
    print(f"Wrote {output}. In Superset, choose Dashboards, then Import dashboards.")


def docs(
    project: Project = PROJECT,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A file to write, in place of printing.")
    ] = None,
) -> None:
    """Print the data dictionary and the lineage graph, as Markdown.

    \b
    Example:
      percell docs -o data-dictionary.md
    """
    from percell import Warehouse

    text = Warehouse(project).docs(output)
    print(f"Wrote {output}" if output else text.rstrip())
