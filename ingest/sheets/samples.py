"""Sample sheets. Which column names the runs is settled in SQL, where the runs are known."""

from collections import Counter, defaultdict
from pathlib import Path

from percell.ingest.base import records
from percell.ingest.base.files import run_names
from percell.ingest.base.reading import Destination, Options, Summary
from percell.ingest.base.rows import insert_rows
from percell.ingest.sheets import design_columns
from percell.ingest.sheets.channel_sheets import CHANNEL_HEADERS, take_channels
from percell.ingest.sheets.design_columns import NAME_THEM
from percell.ingest.sheets.designs import (
    EXCLUDING,
    HEADERS,
    INCLUDING,
    Cells,
    Design,
    detect,
    read_design,
)
from percell.ingest.sheets.roles import named_columns
from percell.ingest.sheets.run_names import is_file, without_endings
from percell.ingest.sheets.sheet_rows import Places, Row
from percell.ingest.tables.families import bare
from percell.ingest.tables.values import means_true

__all__ = ["detect", "read_samples"]

# These are no fraction and no attribute, though they may be a sample or a condition.
_NO_VALUE = {"N/A", "n/a", "NaN", "nan", "<NA>", "NULL", "Not Available", "Not Applicable"}


def read_samples(path: Path, options: Options, destination: Destination) -> Summary:
    """Store a row of `records.SAMPLES` for each row of the sheet."""
    columns = named_columns(path, options, (*HEADERS, *CHANNEL_HEADERS))
    design = read_design(path, options, columns)
    places = design_columns.find_roles(design, columns)
    among = f"was found among {', '.join(design.headers[:30])}; {NAME_THEM}"
    if not places["run"] and not places["sample"]:
        raise design.table.error(f"no column of runs or samples {among}")
    rows = _rows(design, places)
    if design.kind == "sdrf":
        _part_sources(rows)
    notes = []
    if places["label"]:
        take_channels(design, places, rows)
    elif design.kind != "sdrf":
        if not places["sample"]:
            _pool_replicates(rows, design.kind)
        notes = _pool_numbered_replicates(design, places, rows)
    _settle_conditions(design, rows)
    others = [] if "run" in columns else design_columns.other_run_columns(design, places)
    insert_rows(destination, records.SAMPLES, _records(design, places, rows, others))
    roles = [role for role in (*HEADERS, *CHANNEL_HEADERS) if places[role]]
    headers = {role: [design.headers[c] for c in places[role]] for role in roles}
    summary = Summary(design.kind, skipped=design.skipped, columns=headers, notes=notes)
    if not columns and not places["condition"] and not design.find(*sum(HEADERS.values(), ())):
        summary.notes.append(f"No column of samples or conditions {among}.")
    source = design.table.header.page.source
    if source and source.is_guessed and not repr(rows).isascii():
        summary.notes.append("The sheet is not UTF-8; set `encoding` if its names look wrong.")
    return summary


def _rows(design: Design, places: Places) -> list[Row]:
    def joined(cells: Cells, role: str) -> str | None:
        return "_".join(cell for c in places[role] if (cell := cells[c])) or None

    def run(cells: Cells) -> str:
        return joined(cells, "run") or joined(cells, "sample") or ""

    design.skip("no run or sample", lambda cells: not without_endings(run(cells)))
    if not design.rows:
        raise design.table.error("every row has no run or sample")
    first = {tuple(cells): cells for cells in reversed(design.rows.values())}
    design.skip("repeat of an earlier row", lambda cells: first[tuple(cells)] is not cells)
    no_value = _NO_VALUE.difference(design.table.options.names)
    # To MSstats, the runs of a replicate that has no fractions are technical replicates.
    are_injections = design.kind == "msstats_annotation" and not places["injection"]
    are_injections &= not places["label"]
    rows = []
    for line, cells in design.rows.items():
        values = [None if cell in no_value else cell for cell in cells]
        named = [joined(cells, role) for role in ("sample", "condition")]
        injection = str(line) if are_injections else joined(values, "injection")
        parts = joined(values, "fraction"), injection, joined(values, "replicate")
        is_excluded = _is_excluded(design, line, cells)
        rows.append(Row(line, run(cells), named[0], named[1], *parts, values, is_excluded))
    return rows


def _is_excluded(design: Design, line: int, cells: Cells) -> bool:
    """An empty cell leaves a run in."""
    for column in design.find(*EXCLUDING, *INCLUDING):
        if (cell := cells[column]) is not None:
            meant = {"include": False, "exclude": True}.get(cell.lower().removesuffix("d"))
            if meant is None and (said := means_true(cell)) is not None:
                meant = said == (column in design.find(*EXCLUDING))
            if meant is None:
                cause = f"in column {design.headers[column]!r}, {cell!r} is neither true nor false"
                raise design.table.error(cause, line)
            if meant:
                return True
    return False


def _pool_numbered_replicates(design: Design, places: Places, rows: list[Row]) -> list[str]:
    """Runs with one condition and `replicate` are one sample, unless the sheet tells them apart.

    It does so by samples that are not just the runs' names, or by a column such as the time.
    """
    if not (numbered := places["replicate"] or design.find("replicate", "R.Replicate")[:1]):
        return []
    attributes = enumerate(design_columns.attribute_names(design, places))
    shared = [c for c, name in attributes if name and len(set(design.values(c))) < len(rows)]
    replicates = defaultdict(list)
    for row in rows:
        if row.condition and row.cells[numbered[0]] and not row.is_excluded:
            replicates[row.condition, *(row.cells[c] for c in {*numbered, *shared})].append(row)
    names = [f"{runs[0].condition}_{runs[0].cells[numbered[0]]}" for runs in replicates.values()]
    # A tool's template gives every run the replicate 1.
    if len({runs[0].cells[numbered[0]] for runs in replicates.values()}) < 2:
        return []
    pooled, apart = [], []
    for name, runs in zip(names, replicates.values(), strict=True):
        if len({row.sample or row.run for row in runs}) > 1:
            if names.count(name) == 1 and all(_is_own_sample(row) for row in runs):
                pooled.append(name)
                for row in runs:
                    row.sample = name
            else:
                apart.append(name)
    said = {
        "are one sample each, as fractions. If not, give each a sample of another name": pooled,
        "are kept apart, and count as independent. If they are one sample, name it so": apart,
    }
    return [
        f"Runs with the same condition and replicate, as in {found[0]}, {text}."
        for text, found in said.items()
        if found
    ]


def _is_own_sample(row: Row) -> bool:
    return not row.sample or bare(row.sample) == bare(row.run)


def _part_sources(rows: list[Row]) -> None:
    """Runs of one SDRF source that differ in a factor or biological replicate are apart."""
    by_source = defaultdict(list)
    for row in rows:
        by_source[row.sample].append(row)
    for source, runs in by_source.items():
        for values in ([row.condition for row in runs], [row.replicate for row in runs]):
            if source and len(set(filter(None, values))) > 1:
                for row, value in zip(runs, values, strict=True):
                    row.sample = f"{row.sample}_{value}" if value else row.sample


def _pool_replicates(rows: list[Row], kind: str) -> None:
    """The runs of one replicate of a condition make a sample. A lone run keeps its own name."""
    is_manifest = kind == "fragpipe_manifest"

    def replicate(row: Row) -> str:
        # FragPipe pools an experiment's DDA runs, but quantifies each DIA run alone.
        is_pooled = is_manifest and "DDA" in (row.cells[-1] or "")
        parts = [part for part in (row.condition, row.replicate) if part]
        return "_".join(parts) if is_pooled or len(parts) == 2 else ""

    names = [replicate(row) for row in rows]
    sizes = Counter(names)
    is_placeholder = len(sizes) == 1 and len({row.fraction for row in rows}) == 1
    is_placeholder &= is_manifest or len({row.injection for row in rows}) == 1
    for row, name in zip(rows, names, strict=True):
        if name and not is_placeholder and (sizes[name] > 1 or is_manifest):
            row.sample = name


def _settle_conditions(design: Design, rows: list[Row]) -> None:
    """Refuse rows that contradict each other, and give a sample's condition to all its rows."""
    by_run: dict[str, Row] = {}
    by_sample: dict[str, Row] = {}
    for row in rows:
        run = _own_name(row)
        sample, first = row.sample or run, by_run.setdefault(run, row)
        if (earlier := first.sample or run) != sample:
            cause = f"run {run!r} is in sample {sample!r} here, and in {earlier!r}"
            raise design.table.error(f"{cause} on line {first.line}", row.line)
        first = by_sample.setdefault(sample, row) if row.condition else row
        if first.condition != row.condition:
            cause = f"sample {sample!r} is in condition {row.condition!r} here"
            cause += f", and in {first.condition!r} on line {first.line}"
            raise design.table.error(cause, row.line)
    for row in rows:
        row.condition = by_sample.get(row.sample or _own_name(row), row).condition


def _own_name(row: Row) -> str:
    return without_endings(row.run) + f" {row.label}" * bool(row.label)


def _tells_samples_apart(rows: list[Row], column: int) -> bool:
    meanings = {
        ((row.cells[column], row.label), row.sample, row.condition)
        for row in rows
        if row.cells[column]
    }
    return len(meanings) == len({cell for cell, *_ in meanings})


def _records(
    design: Design, places: Places, rows: list[Row], others: list[int]
) -> list[tuple[object, ...]]:
    """The lists start with a place for the likeliest runs, which may join several columns."""
    possible = [column for column in others if _tells_samples_apart(rows, column)]
    ranks = [possible.index(c) + 2 if c in possible else None for c in range(len(design.headers))]
    attributes = design_columns.attribute_names(design, places)
    short = run_names((without_endings(r.run) for r in rows if is_file(r.run)), are_files=True)
    has_runs = places["run"] not in (places["label"], places["plex"])
    fits_any_run = not has_runs and len({row.plex for row in rows}) == 1
    stored: list[tuple[object, ...]] = []
    for row in rows:
        name = without_endings(row.run)
        run, cells = short.get(name, name), [row.run, *row.cells]
        named = run, row.sample or run, row.condition, bool(row.sample), row.fraction, row.injection
        names = [cell and without_endings(cell) for cell in cells]
        channel = row.label, row.plex, row.role, bool(row.label) and fits_any_run
        lists = cells, names, [1, *ranks], [None, *attributes]
        stored.append((row.line, 1, *named, row.is_excluded, *channel, *lists))
    return stored
