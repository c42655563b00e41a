"""Hashing one file, and parsing it into its raw tables."""

import hashlib
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

import duckdb

from percell.ingest.base.errors import InputError
from percell.ingest.base.reading import Destination, Options, Summary
from percell.ingest.searches.channels import channels_of
from percell.ingest.searches.modifications import IS_ENRICHED
from percell.loading.catalog import Source
from percell.loading.inputs import Input
from percell.loading.kinds import KINDS
from percell.storage.files import stamp
from percell.storage.statements import column, insert_rows

_LONGEST_PAUSE = 2  # seconds; a file that needs longer to fall quiet waits for the next job
RUNS_OF_SOURCE = f"""
    select
        source_id, run, count(*), sum(file_rows), bool_or(is_decoy is not true),
        count(spectrum) > 0, count(spectral_count) > 0, count(intensity) > 0,
        count(coalesce(q_value, probability, protein_probability, protein_q_value)) > 0,
        count(score) > 0, count(retention_time) > 0,
        min(stated_sample), min(stated_condition), min(stated_fraction), min(stated_attributes),
        {IS_ENRICHED}
    from raw.identifications where source_id = ? group by source_id, run
"""
# A protein's gene is in any of its rows, but for those that it shares: so three are looked at.
_ROWS_OF_PROTEINS = """
    select distinct unnest([
        min(row_number), max(row_number), min((hash(peptide), row_number))[2]
    ])
    from raw.identifications where source_id = ? and is_decoy is not true
    group by coalesce(protein, peptide)
"""
_EMPTY_RUN = (0, 0, *[False] * 7, None, None, None, None, False)


class Files:
    """Hashes and parses each file when it is asked to. percell.spark does both ahead."""

    def __init__(self, quiet_seconds: float) -> None:
        self.quiet_seconds = quiet_seconds

    def prepare(self, inputs: list[Input], vanished: list[Source]) -> None:
        """Hear of the files on disk, before any is asked for."""

    def width(self, files: list[tuple[Input, Path]], threads: int) -> int:
        """Hear which files will be parsed, and say how many may be under way at once."""
        return 1

    def close(self) -> None:
        """Stop any parsing that is under way."""

    def sha256(self, wanted: Input, file: Path, seen: str) -> str:
        with file.open("rb") as content:
            return hashlib.file_digest(content, "sha256").hexdigest()

    def parse(self, wanted: Input, file: Path, seen: str, destination: Destination) -> Summary:
        try:
            summary = KINDS[wanted.kind].read(file, wanted.options, destination)
            if wanted.kind == "identifications" and summary.columns:  # a table, and no document
                _read_proteins(file, wanted.options, destination, summary)
        except (duckdb.DataError, duckdb.InvalidInputException) as error:
            raise InputError(file, f"cannot be read: {error}") from None
        finally:
            require_quiet(file, seen, self.quiet_seconds)
        if wanted.kind == "identifications":
            runs = f"insert into raw.runs {RUNS_OF_SOURCE}"
            destination.connection.execute(runs, [destination.source_id])
            empty = [(destination.source_id, run, *_EMPTY_RUN) for run in summary.empty_runs]
            insert_rows(destination.connection, "raw.runs", empty)
            channels = [(destination.source_id, *row) for row in channels_of(destination, summary)]
            insert_rows(destination.connection, "raw.channels", channels)
        return summary


def _read_proteins(
    file: Path, options: Options, destination: Destination, summary: Summary
) -> None:
    """The genes of any table, and the other facts of a table of proteins."""
    from percell.ingest.sheets.genes import read_genes
    from percell.ingest.sheets.protein_facts import read_facts

    is_of_proteins = "peptide" not in summary.columns
    rows = partial(column, destination.connection, _ROWS_OF_PROTEINS, destination.source_id)
    read_genes(file, options, replace(destination, table="raw.genes"), rows, is_of_proteins)
    if is_of_proteins:
        read_facts(file, options, replace(destination, table="raw.protein_facts"), destination)


def require_quiet(file: Path, seen: str, quiet_seconds: float) -> None:
    """Refuse a file that changed while it was read, or within the last `quiet_seconds`."""
    try:
        age = time.time() - file.stat().st_mtime
        pause = quiet_seconds - age if age > -1 else 0  # a clock ahead of ours tells nothing
        if pause <= _LONGEST_PAUSE:
            time.sleep(max(pause, 0))
            if stamp(file) == seen:
                return
    except OSError as error:
        raise InputError(file, f"cannot be read: {error.strerror}") from None
    raise InputError(file, "it is still being written")
