"""What every reader is given, and what it gives back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from percell.ingest.base.kits import Kit

# A header, a pattern such as "sample*", a position from 1, or a list of those.
Column = str | int | list[str | int]


@dataclass(frozen=True)
class Options:
    """How the project file says to read a file."""

    columns: Mapping[str, Column] = field(default_factory=dict)
    sheet: str | None = None  # of a workbook
    encoding: str | None = None
    decimal: str | None = None  # "." or ",", where the file leaves it in doubt
    decoy_prefix: str | None = None  # besides the usual ones
    contaminants: bool = False  # a FASTA file holds nothing else
    is_log: bool = False  # levels are logarithms, so they may be negative
    log: int | str | None = None  # the base of intensities that are logarithms: 2, 10 or "e"
    observed_value: str | None = None  # the label that means observed, if not the usual ones
    missing_values: Sequence[str] = ()  # words for a missing number, besides the usual ones
    names: Sequence[str] = ()  # words for a missing value that the project uses as names
    beside: Mapping[str, str] = field(default_factory=dict)  # what neighbouring files say of it


@dataclass
class Summary:
    """What a reader learned of its file."""

    format: str
    table: str | None = None  # which of the format's tables, such as "evidence"
    is_filtered: bool = False  # the tool writes only hits that passed its own FDR filter
    unit: str | None = None  # of levels, where the format settles it: relative or read_counts
    skipped: dict[str, int] = field(default_factory=dict)  # rows that left no record, by reason
    notes: list[str] = field(default_factory=list)  # whole sentences that the user should read
    remarks: list[str] = field(default_factory=list)  # the same, of what needs no attention
    columns: dict[str, list[str]] = field(default_factory=dict)  # a table's headers, by role
    # What a table of proteins gives, where it is no sum of peptides: "molar" if it goes with a
    # protein's molecules, as top-N values do, "mass" if it goes with their mass, and "scaled" if
    # it only compares samples.
    intensity_kind: str | None = None
    empty_runs: list[str] = field(default_factory=list)  # that the file names, and has no row of
    log: int | None = None  # the likely base, if intensities were left out for being logarithms
    kit: Kit | None = None  # of labelled samples
    # How those were measured: "reporters" beside precursor intensities, "reporters only", or
    # "precursors", as in SILAC.
    labelling: str | None = None


@dataclass(frozen=True)
class Destination:
    """The table that a reader fills, inside a transaction that the caller has begun."""

    connection: DuckDBPyConnection
    table: str
    source_id: int

    def insert(self, select: str) -> None:
        """Append the rows of a query, matching its columns by name."""
        self.connection.execute(
            f"insert into {self.table} by name"
            f" select {self.source_id} as source_id, * from ({select})"
        )

    @property
    def rows(self) -> str:
        """What to select this file's rows from; a condition may follow, after `and`."""
        return f"{self.table} where source_id = {self.source_id}"

    def fetch(self, query: str) -> list[Any]:
        return self.connection.execute(query).fetchall()

    def amend(self, changes: str, condition: str = "true") -> int:
        """Update some of this file's rows, and count them."""
        where = f"source_id = {self.source_id} and ({condition})"
        return int(self.fetch(f"update {self.table} set {changes} where {where}")[0][0])

    def restart(self) -> None:
        """Forget what was inserted, as a reader must after a failed statement."""
        self.connection.execute("rollback; begin")


Reader = Callable[[Path, Options, Destination], Summary]
