"""A row of a sample sheet, with each of its cells in its role."""

from dataclasses import dataclass

from percell.ingest.sheets.designs import Cells

Places = dict[str, list[int]]  # the columns of each role; several are joined by "_"


@dataclass
class Row:
    line: int
    run: str  # as written
    sample: str | None
    condition: str | None
    fraction: str | None
    injection: str | None
    replicate: str | None
    cells: Cells
    is_excluded: bool
    label: str | None = None
    plex: str | None = None
    role: str | None = None
