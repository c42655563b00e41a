"""Any table, read by the `columns` that the project file gives."""

import re
from collections.abc import Mapping
from pathlib import Path

from percell.ingest.base.errors import InputError, nearest
from percell.ingest.base.files import run_names
from percell.ingest.base.kits import label_in, label_of
from percell.ingest.base.reading import Column, Destination, Options, Summary
from percell.ingest.base.wording import some
from percell.ingest.searches.channel_columns import (
    by_label,
    spread_labels,
    take_in_order,
    take_labels,
)
from percell.ingest.searches.plans import ROLES, Plan
from percell.ingest.searches.tabular import load
from percell.ingest.tables.names import is_pattern
from percell.ingest.tables.table import open_table

_MEASURES = ("spectral_count", "intensity")
# Headers of protein values that are no sums, with their `Summary.intensity_kind`.
_KINDS = {
    r"r?ibaq|top.?(3|n)|hi.?3|max.?lfq|(pg|genes).(quantity|normalised)": "molar",
    r"(direct)?lfq": "mass",
}


def read(path: Path, options: Options, destination: Destination) -> Summary:
    columns = dict(options.columns)
    _check_roles(path, columns)
    if "peptide" not in columns and "modified_peptide" in columns:
        columns["peptide"] = columns.pop("modified_peptide")
    table = open_table(path, options, columns.values())
    plan = Plan(table, separators=";," if "peptide" in columns else ";")  # a gene is ADE5,7
    measures = {role: columns[role] for role in _MEASURES if role in columns}
    channels = columns.pop("channels", None)
    is_wide = not channels and any(isinstance(c, list) or is_pattern(c) for c in measures.values())
    for role, column in columns.items():
        if role.endswith("q_value") and isinstance(column, list) and column:
            plan.assign_worst(role, table.resolve(column))
        elif not (is_wide and role in measures):
            plan.assign(role, table.one(column))
    if is_wide:
        _spread(plan, measures)
    elif "spectral_count" not in columns and ("spectrum" in columns or not (measures or channels)):
        plan.count_spectra()
    if channels:
        _take_channels(plan, channels)
    _note_kind(plan)
    return load(plan, destination, Summary("table"))


def _take_channels(plan: Plan, written: Column) -> None:
    """The headers name labels, and then plexes too if labels repeat; or else numbers or samples."""
    table = plan.table
    columns = [place for place in table.resolve(written) if place not in table.used]
    headers = [table.headers[place] for place in columns]
    if len(columns) < 2:
        raise table.error(f"`channels` must name a column for each label, and names {headers}")
    cells = [label_of(header) for header in headers]
    named = [label_in(header) for header in headers]
    labels = [found[0] for found in named if found]
    if None not in cells and len(set(cells)) == len(cells):
        take_labels(plan, dict(zip(map(str, cells), columns, strict=True)))
    elif len(labels) < len(columns):
        take_in_order(plan, columns, headers)
    elif len(set(labels)) == len(labels):
        take_labels(plan, dict(zip(labels, columns, strict=True)))
    elif min(map(len, (plexes := by_label(plan, columns)).values())) < 2:
        raise table.error(
            f"`channels` names a label twice, and no plexes to tell them by: {headers}"
        )
    elif {"run", "spectrum", "intensity"} & plan.fields.keys():
        raise table.error(
            f"`channels` names each label once for each of {some(map(repr, plexes))}. Name one set"
            " of them, or leave out `run`, `spectrum` and `intensity` if those are plexes"
        )
    else:
        spread_labels(plan, plexes)


def _note_kind(plan: Plan) -> None:
    """Tell from the headers whether the intensities are protein values that are no sums."""
    headers = plan.columns.get("intensity", [])
    kinds = {_kind(header) for header in headers}
    if "peptide" in plan.fields:
        if headers and all(re.search(r"(?i)(?<![a-z])(PG\.|ibaq)", header) for header in headers):
            plan.notes.append(
                f"{headers[0]!r} is a protein's value, and is added up once for each peptide."
                " Leave `peptide` out of `columns`, or name the peptide's own intensity."
            )
    elif kinds == {None} and plan.runs and plan.columns["protein"] == ["Protein.Group"]:
        plan.intensity_kind = None if plan.has("Precursor.Id") else "molar"  # DIA-NN's matrix
    elif len(kinds) == 1:
        (plan.intensity_kind,) = kinds
    elif kinds:
        other = next(header for header in headers if _kind(header) != _kind(headers[0]))
        plan.notes.append(
            f"{headers[0]!r} and {other!r} look like different quantities, and both are read as"
            " summed intensities. Name columns of one kind in `columns`."
        )


def _kind(header: str) -> str | None:
    words = (word for word in _KINDS if re.search(f"(?i)(?<![a-z])({word})(?![a-z])", header))
    return _KINDS.get(next(words, ""))


def _check_roles(path: Path, columns: Mapping[str, Column]) -> None:
    for role in columns:
        if role not in ROLES:
            hint = nearest(role, ROLES, "The roles are")
            raise InputError(path, f"`columns` has no role {role!r}; {hint}")
    for pair in ({"score", "e_value"}, {"probability", "pep"}):
        if pair <= columns.keys():
            raise InputError(path, f"`columns` may name only one of {' and '.join(sorted(pair))}")
    if {"peptide", "modified_peptide"} & columns.keys():
        return
    if "protein" not in columns or not columns.keys() & {*_MEASURES, "channels"}:
        cause = "`columns` must name a peptide, or a protein with its spectral_count or intensity"
        raise InputError(path, cause)


def _spread(plan: Plan, measures: Mapping[str, Column]) -> None:
    """One run a column, named by its header, or by the `*` of a pattern like "Intensity *"."""
    table = plan.table
    if {"run", "spectrum"} & plan.fields.keys():
        raise table.error("a table with a column for each run can have no `run` or `spectrum`")
    runs: dict[str, dict[str, int]] = {role: {} for role in _MEASURES}
    for role, column in measures.items():
        places = [place for place in table.resolve(column) if place not in table.used]
        names = [table.headers[place] for place in places]
        if isinstance(column, str) and (len(measures) > 1 or " " in column):
            names = [_starred_part(column, name) for name in names]
        short = run_names(names)
        runs[role] = {short[name]: place for name, place in zip(names, places, strict=True)}
        if not places or len(runs[role]) < len(places):
            raise table.error(f"the columns of {role} must name different runs: {names}")
    counts, intensities = runs.values()
    if counts and intensities and not counts.keys() & intensities.keys():
        if len(counts) != len(intensities):
            raise table.error("spectral_count and intensity must have a column each for every run")
        intensities = dict(zip(counts, intensities.values(), strict=True))
        plan.notes.append("The columns of counts and of intensities are paired in their order.")
    plan.spread(counts, intensities)


def _starred_part(pattern: str, header: str) -> str:
    spelled = "(.+)".join(re.sub(r"[\W_]", ".", part) for part in pattern.split("*"))
    match = re.fullmatch(spelled, header, re.IGNORECASE)
    return "_".join(match.groups()).strip(" ._:") if match and match.groups() else header
