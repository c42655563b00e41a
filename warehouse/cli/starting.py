"""The commands to start with."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from percell.cli.jobs import do_job
from percell.cli.options import PROJECT, Json
from percell.ingest.base.wording import first_of

_LISTED = 12


def init(
    files: Annotated[
        list[Path] | None,
        typer.Argument(help="FASTA files, search results or their folders, and other tables."),
    ] = None,
    project: Annotated[Path, typer.Option("--project", "-p", help="The file to write.")] = PROJECT,
    total_molecules: Annotated[
        float | None, typer.Option(min=0, help="Protein molecules per cell, such as 5e7 for yeast.")
    ] = None,
) -> None:
    """Write a project file for the files named, and a draft sample sheet if there is none.

    \b
    Example:
      percell init yeast.fasta maxquant/txt --total-molecules 5e7
    """
    from percell.starting.scaffold import start

    understood, doubts = start(files or [], project, total_molecules)
    for line in understood:
        print(line)
    if doubts:
        print("\nThe files do not settle these. Each is a comment in the project file:")
        for doubt in doubts:
            print(f"- {doubt}")
    run = f"percell run{f' {project}' * (project != PROJECT)}"
    print(f"\nWrote {project}. {'Check those, then' if doubts else 'Next'}: {run}")


def demo(
    folder: Annotated[Path, typer.Argument(help="Where to put it.")] = Path("percell-demo"),
) -> None:
    """Simulate a yeast-sized experiment, and run on its files.

    \b
    Example:
      percell demo
    """
    import percell

    project = percell.demo(folder)
    print(f"Wrote a simulated experiment to {folder}. Its numbers are made up, not measured.")
    do_job(lambda it: it.run(), project)


def inspect(
    file: Annotated[Path, typer.Argument(help="Any input file.")], as_json: Json = False
) -> None:
    """Show what a file is and how it would be read.

    \b
    Example:
      percell inspect results.pep.xml --json
    """
    import percell
    from percell.starting.scaffold import toml_value

    found = asdict(percell.inspect(file))
    if as_json:
        print(json.dumps(found, indent=2))
        return
    notes, columns = found.pop("notes"), found.pop("columns")
    found["section"] = f"[[{found['section']}]]"
    found["delimiter"] = found["delimiter"] and repr(found["delimiter"])
    found["left_out"] = [f"{n_rows:,} {reason}" for reason, n_rows in found["left_out"].items()]
    found["runs"] = first_of(found["runs"], _LISTED)
    print(file)
    for key, value in found.items():
        if value not in (None, []):
            shown = ", ".join(value) if isinstance(value, list) else value
            print(f"  {key.replace('_', ' '):<11}{shown:{',' * isinstance(value, int)}}")
    if columns:
        print(f"  columns = {toml_value(columns)}")
    for note in notes:
        print(note)
