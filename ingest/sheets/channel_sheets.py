"""Sheets of labelled samples: a row is one label in a run, or in all the runs of a plex."""

import re
from collections import defaultdict
from collections.abc import Mapping

from percell.ingest.base.errors import nearest
from percell.ingest.base.kits import is_number, label_of
from percell.ingest.base.reading import Column
from percell.ingest.sheets.designs import HEADERS, Design
from percell.ingest.sheets.run_names import short_name, without_endings
from percell.ingest.sheets.sheet_rows import Places, Row
from percell.ingest.tables.families import common_start

CHANNEL_HEADERS = {
    "label": ("comment[label]", "channel", "label", "tag", "reporter", "tmt label", "quantCols"),
    "plex": ("plex", "mixture", "MSstats mixture", "tmt plex", "tmt set", "set"),
    "role": ("role",),
}
_ROLES = {"reference": "reference", "ref": "reference", "bridge": "reference", "norm": "reference"}
_ROLES |= {"carrier": "carrier", "booster": "carrier", "sample": "sample"}
_ROLES |= {"empty": "empty", "unused": "empty"}
_EXAMPLES = "such as 127N, 114, heavy or the number of a channel"


def find_channels(design: Design, named: Mapping[str, Column]) -> Places:
    """The columns of labels, plexes and roles; none in a sheet of label-free samples."""
    given = {role: design.table.resolve(named[role]) for role in CHANNEL_HEADERS if role in named}
    taken = {c for role in HEADERS if role in named for c in design.table.resolve(named[role])}
    places = {
        role: [c for c in design.find(*headers) if c not in taken]
        for role, headers in CHANNEL_HEADERS.items()
    }
    places["label"] = [column for column in places["label"] if _holds_labels(design, column)]
    places = {role: found[:1] for role, found in places.items()} | given
    return places if places["label"] else {role: [] for role in places}


def take_channels(design: Design, places: Places, rows: list[Row]) -> None:
    """Give each row its label, role and plex."""
    for row in rows:
        row.label = _label(design, places["label"][0], row)
        row.plex = next((row.cells[column] for column in places["plex"]), None)
        row.role = next((_role(design, column, row) for column in places["role"]), None)
        if design.kind.startswith("fragpipe") and row.cells[places["sample"][0]] is None:
            row.role = "empty"
    labels = [row.label or "" for row in rows]
    if "0" in labels:  # then the sheet counts from 0, however the results do
        for row in rows:
            row.label = (
                f"#{int(row.label) + 1}" if row.label and is_number(row.label) else row.label
            )
    if design.kind == "fragpipe_annotation":
        path = design.table.path.absolute()
        plex = re.sub(r"(?i)_?annotation.*", "", path.name) or path.parent.name
        for row in rows:
            row.run, row.plex = plex, plex
    if not places["plex"] and design.kind != "fragpipe_annotation":
        _derive_plexes(design, rows, has_runs=places["run"] != places["label"])
    _require_one_sample_a_label(design, rows, has_runs=places["run"] != places["label"])


def _holds_labels(design: Design, column: int) -> bool:
    """A labelled run has a row for each label. DEP's `label` names runs, which may be numbered."""
    runs = next(map(design.values, design.find(*HEADERS["run"])), [])
    if runs and len(set(runs)) == len(runs):
        return False
    values = design.values(column)
    labels = [label for value in values if (label := label_of(value))]
    if len(set(labels)) < 2 or 2 * len(labels) <= len(values):
        return False
    is_vague = re.fullmatch("(?i)label|tag", design.headers[column])
    is_said = not is_vague or design.kind == "openms_design" or bool(design.find("plex"))
    return is_said or len(set(labels)) < len(labels) or not all(map(is_number, labels))


def _label(design: Design, column: int, row: Row) -> str | None:
    cell = row.cells[column]
    if cell is None or re.search("(?i)label.?free|unlabel", cell):
        return None
    if label := label_of(cell):
        return label
    cause = f"in column {design.headers[column]!r}, {cell!r} is no label, {_EXAMPLES}"
    raise design.table.error(cause, row.line)


def _role(design: Design, column: int, row: Row) -> str | None:
    cell = (row.cells[column] or "").lower()
    if not cell or cell in _ROLES:
        return _ROLES.get(cell)
    hint = nearest(cell, ["reference", "carrier", "empty"], "Leave it blank, or write one of:")
    raise design.table.error(f"{row.cells[column]!r} is no role; {hint}", row.line)


def _derive_plexes(design: Design, rows: list[Row], has_runs: bool) -> None:
    """Runs that have the same samples under the same labels are one plex."""
    labelled = [row for row in rows if row.label]
    layouts: defaultdict[str, set[tuple[str | None, ...]]] = defaultdict(set)
    for row in labelled:
        layouts[row.run if has_runs else ""].add((row.label, row.sample, row.condition))
    fractions = {(row.run, row.fraction) for row in labelled if row.fraction}
    is_one_series = len(fractions) == len({fraction for _, fraction in fractions}) == len(layouts)
    if not any(row.sample for row in labelled) and not is_one_series:
        if len({fraction for _, fraction in fractions}) > 1:
            raise design.table.error(
                "it has fractions, but does not say which runs hold the same samples;"
                " add a column `plex` or `sample`"
            )
        return
    groups = defaultdict(list)
    for run, layout in layouts.items():
        groups[frozenset(layout)].append(run)
    plexes: dict[str, str] = {}
    for number, runs in enumerate(groups.values(), 1):
        name = _name_of(runs) if has_runs else "plex"
        plexes |= dict.fromkeys(runs, f"{name}_{number}" if name in plexes.values() else name)
    for row in labelled:
        row.plex = plexes[row.run if has_runs else ""]


def _name_of(runs: list[str]) -> str:
    """The words that all start with: set1 for set1_f1 and set1_f2."""
    names = [short_name(run) for run in runs]
    return (names[1:] and re.sub(r"[\W_]+[^\W_]*$", "", common_start(names))) or names[0]


def _require_one_sample_a_label(design: Design, rows: list[Row], has_runs: bool) -> None:
    channels: dict[tuple[str, str], Row] = {}
    plexes: dict[str, Row] = {}
    for row in (row for row in rows if row.label):
        run = without_endings(row.run) if has_runs else "the plex"
        if (first := plexes.setdefault(run, row)).plex != row.plex:
            cause = f"run {run!r} is in plex {row.plex!r} here, and in {first.plex!r}"
            raise design.table.error(f"{cause} on line {first.line}", row.line)
        first = channels.setdefault((row.plex or run, str(row.label)), row)
        for what in ("sample", "condition", "role"):
            if (now := getattr(row, what)) != (before := getattr(first, what)):
                place = f" of {row.plex or run}" if has_runs else ""
                hint = "" if has_runs else "; if there are several plexes, add a column `plex`"
                raise design.table.error(
                    f"the label {row.label}{place} is given to the {what} {now!r} here, and to"
                    f" {before!r} on line {first.line}. One label holds one sample{hint}",
                    row.line,
                )
