"""A tabular format is a tuple of layouts: the headers that mark each table, and how to read it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from percell.ingest.base.errors import InputError
from percell.ingest.base.files import run_names
from percell.ingest.base.reading import Destination, Options, Summary
from percell.ingest.searches.plans import Plan
from percell.ingest.searches.tabular import load
from percell.ingest.tables.families import like_each_other
from percell.ingest.tables.names import matches
from percell.ingest.tables.preview import Header, Preview
from percell.ingest.tables.table import Table
from percell.ingest.tables.values import means_missing

BEST_ONLY = (
    "table has each peptide's best spectrum only, so spectral counts will be too low. Give the"
    " table of PSMs."
)
# Columns by which a table has a row for each run, so that its values are no totals.
RUN_HEADERS = (
    *("Raw file", "Experiment", "Run", "File", "File name", "Sample", "Sample name", "Sample id"),
    *("Condition", "Replicate", "Replicate name", "Variable"),
)


@dataclass(frozen=True)
class Layout:
    table: str
    signature: tuple[str, ...]
    fill: Callable[[Plan], None] | str  # a text is the reason why the table cannot be used
    when: Callable[[Header], bool] = bool  # what else must hold, where the signature is not sure
    depth: int | None = None  # of lines to search, where the signature's letters are common
    is_cut_down: bool = False  # the tool itself writes more columns


def cut_down(*layouts: Layout) -> list[Layout]:
    return [replace(layout, is_cut_down=True) for layout in layouts]


def having(*groups: Sequence[str], without: Sequence[str] = ()) -> Callable[[Header], bool]:
    """A test that a header has one column of each group, and none of `without`."""

    def test(header: Header) -> bool:
        def has(names: Sequence[str]) -> bool:
            return any(matches(name, header.names) for name in names)

        return all(map(has, groups)) and not has(without)

    return test


def find_layout(layouts: Sequence[Layout], preview: Preview) -> tuple[Layout, Header] | None:
    """The first layout that fits. One that cannot be used is an error that says why."""
    fits = (
        (layout, header)
        for layout in layouts
        if (header := preview.find(layout.signature, layout.when, layout.depth))
    )
    if not (found := next(fits, None)):
        return None
    layout, header = found
    if not header.names[0] and header.line > 1:  # indented, so perhaps nested in a table above
        layout, header = min([found, *fits], key=lambda fit: fit[1].line)
    if isinstance(layout.fill, str):
        raise InputError(preview.path, layout.fill)
    return layout, header


def planned(
    name: str, layouts: Sequence[Layout], path: Path, options: Options
) -> tuple[Layout, Plan]:
    found = find_layout(layouts, Preview(path, options))
    if not found:
        raise InputError(path, f"it is no {name} table")
    layout, header = found
    assert callable(layout.fill)
    plan = Plan(Table(path, options, header))
    layout.fill(plan)
    return layout, plan


def read_layout(
    name: str, layouts: Sequence[Layout], path: Path, options: Options, destination: Destination
) -> Summary:
    layout, plan = planned(name, layouts, path, options)
    return load(plan, destination, Summary(name, layout.table))


def run_columns(plan: Plan, pattern: str, end: int | None = None) -> dict[str, int]:
    """The columns whose headers match, by the run that the pattern's one group names.

    A space in the pattern also matches what R puts in its place. Columns from `end` on are
    passed over.
    """
    spelled = re.compile(pattern.replace(" ", "[ ._]"), re.IGNORECASE)
    found = (spelled.fullmatch(header) for header in plan.table.headers[:end])
    return by_run(plan, {place: match[1] for place, match in enumerate(found) if match})


def other_columns(plan: Plan, annotation: re.Pattern[str]) -> dict[str, int]:
    """The runs of a matrix: every column of numbers whose header is no annotation."""
    table, numeric = plan.table, []
    for column, header in enumerate(table.headers):
        if annotation.fullmatch(header):
            continue
        cells = [
            c for c in table.sample(column) if not means_missing(c, table.options.missing_values)
        ]
        if cells and all(cell[0].isalpha() for cell in cells):
            plan.notes.append(f"The column {header!r} holds text, and is not read as a run.")
        else:
            numeric.append(column)
    runs = {column: table.headers[column] for column in like_each_other(table, numeric)}
    if odd := [repr(table.headers[column]) for column in numeric if column not in runs]:
        plan.notes.append(f"These columns are unlike the runs, and are not read: {', '.join(odd)}.")
    return by_run(plan, runs)


def are_numbers(header: Header, columns: Sequence[int]) -> bool:
    """Whether these columns hold numbers, and no text, in the first rows."""
    cells = {
        row[place]
        for row in header.sample[:20]
        for column in columns[:50]
        if (place := column + (len(row) > len(header.names))) < len(row)  # R's row names
    }
    filled = [cell for cell in cells if not means_missing(cell)]
    return bool(filled) and all(re.fullmatch(r"[-+\d.,eE]+", cell) for cell in filled)


def spread_runs(plan: Plan, counts: dict[str, int], intensities: dict[str, int]) -> None:
    """Read each run's columns, if there are any. A count for all runs serves only a single run."""
    has_total = "spectral_count" in plan.fields and not counts
    if has_total and len(intensities) == 1:
        plan.name_run(*intensities)
        plan.assign("intensity", *intensities.values())
    elif counts or intensities:
        plan.spread(counts, intensities)
        if has_total:
            plan.notes.append(
                "The table has one spectral count for all runs, so count-based methods are NULL."
                " The table of PSMs has each run's."
            )


def by_run(plan: Plan, names: dict[int, str]) -> dict[str, int]:
    """Each run's column, given what the header of each place calls it."""
    columns: dict[str, int] = {}
    runs = run_names(names.values())
    for place, name in names.items():
        if columns.setdefault(runs[name], place) != place:
            raise plan.table.error(f"two columns belong to the run {runs[name]!r}; rename one")
    return columns
