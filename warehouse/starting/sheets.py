"""Sample sheets for `init`: telling one by the runs that it names, and drafting one."""

import csv
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import combinations, count
from pathlib import Path
from typing import Any

from percell.ingest.base.errors import InputError
from percell.ingest.base.files import run_names
from percell.ingest.base.reading import Column, Options
from percell.ingest.base.wording import some
from percell.ingest.inspection import Run, inspect_sheet
from percell.ingest.tables.families import bare, named_part, numbers, one, words
from percell.ingest.tables.table import Table, open_table
from percell.starting.entries import Entry, File, relative

Row = dict[str, Any]  # of `records.SAMPLES`

_LONGEST_SHEET = 20_000
_FEWEST_NAMED = 0.25  # below min_match_rate, a sheet stops the job
_NO_CONDITION = re.compile(r".*(batch|study|rep|fraction|injection|sample|file|date|order|plate).*")
# As the macro names_subjects has it.
SUBJECT = re.compile(
    r"(patient|subject|donor|individual|participant|person|animal|mouse|rat|pair|litter|block"
    r"|bio ?replicate)s?( ?(id|no|nr|number))?"
)
# As the macro bare_run_name has it.
_ADDED = re.compile(
    r"^(interact|(lfq )?intensity) "
    r"|( (uncalibrated|calibrated|diatracer|calib|averaged|centroided))+$"
)
_FORMULA = tuple("=+-@")


def adopt_sheet(file: File, runs: Collection[str]) -> None:
    """Take an unknown table for a sheet if it names the `bare` runs. Find a sheet's conditions."""
    is_known = file.seen.format != "unknown"
    if is_known and (file.seen.format != "sample_sheet" or "condition" in file.seen.columns):
        return
    if (file.seen.rows or 0) > _LONGEST_SHEET:
        return
    table = open_table(file.path, Options())
    columns: dict[str, Column] = {}
    if not is_known:
        parts = {part for run in runs for part in _parts(run)}
        texts = [c for c in range(min(len(table.headers), 50)) if numbers(table, c) is None]
        named = {c: len({bare(cell) for cell in table.sample(c)} & parts) for c in texts}
        best = max(named, key=named.__getitem__, default=0)
        if 2 * named.get(best, 0) <= len(table.header.sample):
            return
        columns["run"] = one(table, best)
    try:
        seen = inspect_sheet(file.path, Options(columns), file.contents)
        doubts = []
        if "condition" not in seen.columns and (factors := _factors(table, seen.columns.values())):
            columns["condition"] = factors[0]
            seen = inspect_sheet(file.path, Options(columns), file.contents)
            others = f" Others that may be: {some(factors[1:])}." * (len(factors) > 1)
            doubts.append(f"Its column {factors[0]!r} is taken for the condition.{others}")
    except InputError:
        return
    file.seen, file.entry = seen, Entry("samples", {"columns": columns} if columns else {}, doubts)


def rows_of(file: File) -> list[Row]:
    return file.contents.rows.to_pylist() if file.contents.rows is not None else []


def listed_names(files: list[File]) -> set[str]:
    """The `bare` names that the sheets may give to runs."""
    rows = (row for file in files if file.is_in("samples") for row in rows_of(file))
    return {bare(name) for row in rows for name in _names(row)}


def runs_of(files: list[File]) -> list[tuple[File, Run]]:
    """Every run with its file, after which it is named if it has no name."""
    results = [file for file in files if file.is_in("identifications")]
    names = run_names((file.path.absolute().as_posix() for file in results), are_files=True)
    return [
        (file, run._replace(name=run.name or names[file.path.absolute().as_posix()]))
        for file in results
        for run in file.contents.runs
    ]


def match_sheets(files: list[File]) -> tuple[dict[str, Row], list[Entry]]:
    """The sheets' row for each run, and entries that tie runs to rows which only resemble them."""
    runs = runs_of(files)
    sheets = [file for file in files if file.is_in("samples")]
    matched: dict[str, Row] = {}
    ties: list[Entry] = []
    for sheet in sorted(sheets, key=lambda f: (not f.is_named, f.seen.format != "sample_sheet")):
        rows = rows_of(sheet)
        exact, loose = _match(rows, runs)
        if any(row["label"] for row in rows):  # a tie would name a sample for the whole run
            labelled = (str(run.name) for file, run in runs if file.contents.channels)
            exact, loose = (
                exact or dict.fromkeys(labelled if rows[0]["fits_any_run"] else (), rows[0]),
                {},
            )
        found = exact | loose
        if runs and len(found) < _FEWEST_NAMED * min(len(runs), len(rows)):
            theirs, ours = some({row["run"]: 0 for row in rows}), some(run.name for _, run in runs)
            sheet.leave_out(f"it names too few of the runs. It has {theirs}; the runs are {ours}.")
        elif runs and not sheet.is_named and found.keys() <= matched.keys():
            sheet.leave_out("another sheet has its runs.")
        else:
            new = {run: row for run, row in loose.items() if run not in matched}
            ties += [
                Entry("samples", {"run": run, "sample": r["sample"]}) for run, r in new.items()
            ]
            matched = found | matched
    if ties:
        pair = "{run!r} is taken for {sample!r}".format(**ties[0].keys)
        ties[0].doubts.append(
            f"{len(ties)} runs only hold a name of the sheet, and are tied to it one by one:"
            f" {pair}."
        )
    unlisted = dict.fromkeys(run.name for _, run in runs if run.name not in matched)
    if matched and unlisted:
        first = next(sheet for sheet in sheets if not sheet.entry.is_off)
        first.entry.doubts.append(f"It does not list these runs: {some(unlisted)}.")
    return matched, ties


def stated_design(runs: list[tuple[File, Run]]) -> dict[str, Run]:
    """Each run as the files have it, with a sample only where its experiment pools several."""
    design = {str(run.name): run for _, run in sorted(runs, key=lambda r: bool(r[1].sample))}
    sizes: Counter[object] = Counter(
        (run.sample, run.condition) for run in design.values() if run.sample
    )
    is_placeholder = len(sizes) == 1 and len({run.fraction for run in design.values()}) == 1
    is_placeholder &= not any(file.contents.channels for file, _ in runs)
    for name, run in design.items():
        if is_placeholder or sizes[run.sample, run.condition] < 2:
            design[name] = run = run._replace(sample=None, fraction=None)
        if (run.condition or "").lower() in ("not defined", "undefined"):
            design[name] = run._replace(condition=None)
    return design


def draft_sheet(files: list[File], folder: Path) -> Entry:
    """Write a sheet that says what the files do, so that it changes nothing until it is edited."""
    runs = [(file, run) for file, run in runs_of(files) if not file.contents.channels]
    design = stated_design(runs)
    width = 3 + any(run.fraction for run in design.values())
    rows = ([name, *run[1:]][:width] for name, run in sorted(design.items()))
    entry = write_sheet(folder, ["run", "sample", "condition", "fraction"][:width], rows)
    entry.is_off = not _can_be_listed(runs)
    entry.doubts.append(
        "This draft is not in use, since names repeat among the files."
        " See `marts.runs` for the names to list."
        if entry.is_off
        else "This is a draft. Give each run its condition, and one sample to runs that are"
        " fractions or repeated injections."
    )
    return entry


def write_sheet(folder: Path, header: list[str], rows: Iterable[Sequence[str | None]]) -> Entry:
    """Under a name that is free. Each row starts with the name of a run or plex."""
    for number in count(1):
        path = folder / f"samples{f'-{number}' * (number > 1)}.tsv"
        if not (path.exists() or path.is_symlink()):
            break
    with path.open("x", encoding="utf-8", newline="") as file:
        sheet = csv.writer(file, delimiter="\t", lineterminator="\n")
        sheet.writerow(header)
        for name, *cells in ([cell or "" for cell in row] for row in rows):
            # A spreadsheet must take no cell for a formula. A run's folders are ignored.
            stated = ("" if cell.startswith(_FORMULA) else cell for cell in cells)
            sheet.writerow(["./" * name.startswith(_FORMULA) + name, *stated])
    return Entry("samples", {"path": relative(path, folder)})


def _can_be_listed(runs: list[tuple[File, Run]]) -> bool:
    """A sheet would merge runs, or experiments, that only their files or conditions set apart."""
    kinds = Counter((run.name, file.seen.format, file.seen.table) for file, run in runs)
    names = {run.name for _, run in runs}
    homes = defaultdict(set)
    for file, run in runs:
        if run.sample:
            homes[run.sample].add((file.path, run.condition))
    is_shared = any(run.sample != run.name and run.sample in names for _, run in runs)
    is_odd = any(len(found) > 1 or name.startswith(_FORMULA) for name, found in homes.items())
    return max(kinds.values()) == 1 and not is_shared and not is_odd


def _match(rows: list[Row], runs: list[tuple[File, Run]]) -> tuple[dict[str, Row], dict[str, Row]]:
    """The rows that name runs, their files or experiments; and those that a run's name holds."""
    by_name = {_ADDED.sub("", bare(name)): row for row in reversed(rows) for name in _names(row)}
    by_path = {row["run"]: row for row in rows}
    exact = {}
    for file, run in runs:
        known = [run.name, file.path.name, run.sample]
        known += [channel.stated_sample for channel in file.contents.channels]
        names = (_ADDED.sub("", bare(name)) for name in known if name)
        if row := by_path.get(run.name) or next((by_name[n] for n in names if n in by_name), None):
            exact[str(run.name)] = row
    used = {id(row) for row in exact.values()}
    free = {
        name: row for name, row in by_name.items() if id(row) not in used and not name.isdigit()
    }
    loose = {}
    for name in (str(run.name) for _, run in runs if run.name not in exact):
        if span := named_part(name, free):
            loose[name] = free[words(name[slice(*span)])]
    uses = Counter(id(row) for row in loose.values())
    return exact, {name: row for name, row in loose.items() if uses[id(row)] == 1}


def _names(row: Row) -> list[str]:
    ranked = zip(row["run_names"], row["run_ranks"], strict=True)
    return [row["run"], *(name for name, rank in ranked if name and rank)]


def _parts(name: str) -> list[str]:
    """A name, and what is left of it without some of its first or last words."""
    split = name.split()
    return [" ".join(split[a:b]) for a, b in combinations(range(len(split) + 1), 2)]


def _factors(table: Table, taken: Collection[Column]) -> list[str]:
    """The columns that part the rows into groups with replicates."""
    return [
        header
        for column, header in enumerate(table.headers)
        if header
        and header not in taken
        and not (_NO_CONDITION.fullmatch(words(header)) or SUBJECT.fullmatch(words(header)))
        and 1 < len(set(table.sample(column))) <= len(table.sample(column)) / 2
    ]
