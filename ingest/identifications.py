"""Search results of any format, to identification records."""

from pathlib import Path

from percell.ingest.errors import InputError
from percell.ingest.formats import detect_format, generic
from percell.ingest.plans import ROLES
from percell.ingest.reading import Destination, Options, Summary
from percell.ingest.tables.preview import Preview

__all__ = ["ROLES", "read_identifications"]


def read_identifications(path: Path, options: Options, destination: Destination) -> Summary:
    """Read a table by `options.columns` if there are any, else by the format of its content."""
    if options.columns:
        return generic.read(path, options, destination)
    preview = Preview(path, options)
    if found := detect_format(preview):
        return found.read(path, options, destination)
    raise InputError(path, "the format is not known")
