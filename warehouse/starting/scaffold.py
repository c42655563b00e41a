"""Looking at files, and writing a project file for them."""

import glob
import os
from collections import Counter
from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from percell.config.project import FILE_NAME, Project
from percell.errors import PercellError
from percell.ingest.base.errors import InputError
from percell.ingest.base.wording import some
from percell.ingest.inspection import Inspection, inspect_file
from percell.job import explaining, log
from percell.starting import channels, sheets
from percell.starting.comparisons import propose_comparisons
from percell.starting.entries import Entry, File, comments, file_entries, toml_value
from percell.starting.survey import survey

__all__ = ["init", "inspect", "start", "toml_value"]

_HEAD = """\
database = "percell.duckdb"
# publish = "dashboard.duckdb"  # a copy for readers, which never blocks a job

[settings]
{doubts}enzyme = "{enzyme}"
# Protein molecules per cell: about 5e7 in yeast and 2.6e6 in E. coli.
# Without it, amounts are fractions of all molecules.
{total}
"""
_ORDER = [*Project.model_fields, "detectability.labels"]


def inspect(path: str | PathLike[str]) -> Inspection:
    """Say what a file is and how it would be read."""
    try:
        with explaining(Path(path)):
            return inspect_file(Path(path))
    except InputError as error:
        raise PercellError(str(error)) from None


def init(
    *files: str | PathLike[str],
    project: str | PathLike[str] = FILE_NAME,
    total_molecules: float | None = None,
) -> Path:
    """Write a project file for FASTA files, search results (or their folders) and tables.

    Choices that the files do not settle are comments in it, and are logged as warnings.
    """
    _, doubts = start(files, Path(project), total_molecules)
    for doubt in doubts:
        log.warning(doubt)
    return Path(project)


def start(
    given: Iterable[str | PathLike[str]], target: Path, total_molecules: float | None
) -> tuple[list[str], list[str]]:
    """Do what `init` does, and tell what was understood and what is in doubt."""
    from percell.starting.enzyme import infer_enzyme

    if target.exists():
        raise PercellError(f"{target} exists already; edit it, or name another with --project")
    if not target.parent.is_dir():
        raise PercellError(f"{target}: there is no folder {target.parent}")
    try:
        files, unread = survey(list(dict.fromkeys(p for file in given for p in _expand(file))))
    except InputError as error:
        raise PercellError(str(error)) from None
    enzyme, evidence, doubts = infer_enzyme(files)
    lacking = _lacking(files)
    with explaining(target):
        design, entries = _design(files, target.parent)
        entries = [*lacking, *file_entries(files, target.parent), *entries]
        entries.sort(key=lambda entry: _ORDER.index(entry.section))
        total = f"total_molecules = {total_molecules:g}" if total_molecules else None
        head = _HEAD.format(
            doubts=comments(doubts), enzyme=enzyme, total=total or "# total_molecules = 5e7"
        )
        blocks = [head, *(entry.text for entry in entries), comments(unread, "")]
        target.write_text("\n".join(filter(None, blocks)), encoding="utf-8")
    for entry in entries:
        place = "" if entry in lacking else entry.keys.get("path")
        doubts += [f"{place}: {doubt}" if place else doubt for doubt in entry.doubts]
    said = _understood(files, design, entries) | {"Enzyme": evidence and f"{enzyme}: {evidence}"}
    return [f"{key:<13}{text}" for key, text in said.items() if text], doubts + unread


def _expand(file: str | PathLike[str]) -> list[Path]:
    """Windows shells leave globs to the program."""
    matches = [] if Path(file).exists() else sorted(glob.glob(os.fspath(file)))  # noqa: PTH207
    return [Path(match) for match in matches] or [Path(file)]


def _design(files: list[File], folder: Path) -> tuple[dict[str, sheets.Row], list[Entry]]:
    """Each run's sample and condition, and the entries of samples and comparisons."""
    listed, entries = sheets.match_sheets(files)
    stated = sheets.stated_design(sheets.runs_of(files))
    labelled, design = channels.labelled_runs(files), {}
    for name, run in stated.items():
        row = listed.get(name, {})
        sample = row["sample"] if row.get("has_sample") else run.sample or name
        design[name] = row | {"sample": sample, "condition": row.get("condition") or run.condition}
    design = {name: row for name, row in design.items() if name not in labelled}
    if len(design) > 1 and not listed:
        entries.append(sheets.draft_sheet(files, folder))
    if labelled and not listed:
        entries.append(channels.draft_channels(files, folder))
    design |= channels.channel_design(files, listed)
    for file in [file for file in files if file.contents.channels][:1]:
        file.entry.doubts += channels.odd_channels(design)
    # The sheet's order tells which condition comes first.
    rows = sorted(design.values(), key=lambda row: row.get("row_number", 0))
    comparisons = propose_comparisons(rows)
    if comparisons and (lacking := sorted({row["sample"] for row in rows if not row["condition"]})):
        comparisons[0].doubts.append(f"These samples have no condition: {some(lacking)}.")
    if len(design) > 1 and not comparisons:
        doubt = "Nothing is compared yet. Give the samples conditions, and name two of them."
        comparisons = [Entry("comparisons", {"a": "treated", "b": "control"}, [doubt], True)]
    return design, entries + comparisons


def _lacking(files: list[File]) -> list[Entry]:
    """Entries to fill in, for what every project is likely to need."""
    results = [file for file in files if file.is_in("identifications")]
    entries = []
    if not any(file.is_in("proteome") for file in files):
        doubt = "There is no FASTA. With the one that was searched, iBAQ and APEX give amounts."
        if not all(file.contents.names_proteins for file in results):
            doubt = "There is no FASTA, and peptides that name no protein need the one searched."
        entries.append(Entry("proteome", {"path": "proteome.fasta"}, [doubt], bool(results)))
    if not results:
        doubt = "No search results were found. Name their file or folder here."
        entries.append(Entry("identifications", {"path": "results"}, [doubt], is_off=True))
    return entries


def _understood(
    files: list[File], design: dict[str, sheets.Row], entries: list[Entry]
) -> dict[str, str]:
    used = [file for file in files if not file.entry.is_off]
    proteomes = [file for file in used if file.is_in("proteome")]
    n_proteins = sum(file.seen.proteins or 0 for file in proteomes)
    results = Counter(_kind(file) for file in used if file.is_in("identifications"))
    conditions = Counter(
        c for _, c in {(r["sample"], r["condition"]) for r in design.values()} if c
    )
    samples = sorted({row["sample"] for row in design.values()})
    parts = "channel" if any(file.contents.channels for file in used) else "run"
    live = [entry for entry in entries if not entry.is_off]
    main = ("proteome", "identifications", "samples", "comparisons")
    return {
        "Proteome": f"{n_proteins:,} entries in {_n(len(proteomes), 'file')}" * bool(proteomes),
        "Results": "; ".join(f"{_n(n, 'file')} of {kind}" for kind, n in results.items()),
        "Samples": f"{len(samples)}, from {_n(len(design), parts)}: {some(samples)}" * bool(design),
        "Conditions": some((f"{name} ({n})" for name, n in sorted(conditions.items())), 8),
        "Comparisons": some(
            ("{a} vs {b}".format(**e.keys) for e in live if e.section == "comparisons"), 6
        ),
        "Other tables": some(
            (f"{e.keys['path']} as {e.section}" for e in live if e.section not in main), 6
        ),
    }


def _kind(file: File) -> str:
    if file.seen.format != "table":
        return " ".join(filter(None, [file.seen.format, file.seen.table]))
    columns = file.seen.columns
    measures = {
        "spectral_count": "spectral counts",
        "intensity": "intensities",
        "channels": "channels",
    }
    held = " and ".join(text for role, text in measures.items() if role in columns)
    return f"{'peptides' if 'peptide' in columns else 'proteins'} with {held or 'spectra'}"


def _n(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
