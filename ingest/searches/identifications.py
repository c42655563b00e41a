"""Search results of any format, to identification records."""

import json
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from percell.ingest.base.errors import InputError
from percell.ingest.base.reading import Column, Destination, Options, Summary
from percell.ingest.searches.formats import FORMATS, detect_format, generic
from percell.ingest.searches.neighbours import said_beside
from percell.ingest.searches.plans import ROLES
from percell.ingest.searches.proposals import propose
from percell.ingest.searches.screening import screen
from percell.ingest.tables.preview import Preview
from percell.ingest.tables.table import open_table

__all__ = ["ROLES", "matrix_columns", "read_identifications", "unknown_format"]


def read_identifications(path: Path, options: Options, destination: Destination) -> Summary:
    """Read a table by `options.columns` if there are any, else by the format of its content."""
    summary = _read(path, options, destination)
    if options.log and not {"intensity", "channels"} & summary.columns.keys():
        raise InputError(path, "`log` is for the intensities of a table, and this file has none")
    if not options.columns and (columns := matrix_columns(path, options, summary.columns)):
        summary.notes.append(
            f"Its columns of numbers are not read. If they are samples, set {_line(columns)}."
        )
    screen(destination, options, summary)
    return summary


def matrix_columns(path: Path, options: Options, roles: Collection[str]) -> dict[str, Column]:
    """For a tool's table of proteins that has none of the tool's measures, as Perseus saves it."""
    if not roles or {"peptide", "intensity", "channels", "spectral_count"} & set(roles):
        return {}
    return propose(open_table(path, options))[1]


def _read(path: Path, options: Options, destination: Destination) -> Summary:
    if options.columns:
        return generic.read(path, options, destination)
    options = replace(options, beside=options.beside or said_beside(path))
    preview = Preview(path, options)
    if found := detect_format(preview):
        return found.read(path, options, destination)
    raise unknown_format(preview, options)


def unknown_format(preview: Preview, options: Options) -> InputError:
    """The error for a file of no known format, with the `columns` that a table might need."""
    start = preview.head.lstrip()
    if start.startswith(">"):
        return InputError(preview.path, "this is a FASTA file, which belongs in [[proteome]]")
    known = ", ".join(known.name for known in FORMATS)
    cause = f"these are no search results of a known format ({known})"
    if start.startswith(("<", "{")):
        return InputError(preview.path, f"{cause}; it starts {start[:120]!r}")
    table = open_table(preview.path, options)
    section, columns = propose(table)
    if section != "identifications":
        columns = {"peptide": "..."}
    headers = ", ".join(header[:60] for header in table.headers[:30])
    return table.error(f"{cause}. Name the columns, as in {_line(columns)}. Found: {headers}")


def _line(columns: dict[str, Column]) -> str:
    line = ", ".join(f"{role} = {json.dumps(c, ensure_ascii=False)}" for role, c in columns.items())
    return f"`columns = {{ {line} }}`"
