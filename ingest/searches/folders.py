"""Which of a folder's files to read, so that no run is counted twice.

Names decide wherever they can, since this runs on every path at every `percell run`.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from percell.ingest.base.errors import InputError
from percell.ingest.base.folders import NO_RESULTS
from percell.ingest.base.reading import Options
from percell.ingest.searches.folder_labels import better_with_labels
from percell.ingest.searches.folder_orders import better_by_content

# Each tool's tables, the most useful first. Text before such a name is the search's prefix.
_TABLES = {
    "maxquant": (
        "evidence.txt",
        "msms.txt",
        "peptides.txt",
        "modificationspecificpeptides.txt",
        "proteingroups.txt",
        "mztab.mztab",
    ),
    "fragpipe": ("psm.tsv", "ion.tsv", "peptide.tsv", "protein.tsv"),
    "combined": (
        "combined_ion.tsv",
        "combined_modified_peptide.tsv",
        "combined_peptide.tsv",
        "combined_protein.tsv",
    ),
    "sage": ("results.sage.parquet", "results.sage.tsv"),
    "sage lfq": ("lfq.parquet", "lfq.tsv"),  # the intensities that the results lack
    "diann": ("report.parquet", "report.tsv", "report.pr_matrix.tsv", "report.pg_matrix.tsv"),
}
_TABLE = re.compile(
    rf"(|.*?[-_. ])({'|'.join(re.escape(name) for names in _TABLES.values() for name in names)})"
)
# Percolator and mokapot write a table for each level, under endings that vary with the version.
_LEVELS = ("psms", "precursors", "modifiedpeptides", "peptides", "peptidegroups", "proteins")
_LEVEL = re.compile(
    r"(?P<search>|.*?[-_. ])(?:(?P<side>target|decoy)s?[-_.])?"
    rf"(?P<level>{'|'.join(_LEVELS)})(?:[-_.](?P<last>target|decoy)s?)?"
    r"(?:\.(?:txt|tsv|csv|tab|pout|parquet))?"
)
_CRUX_STEPS = re.compile(
    r"(|.*\.)(?:percolator|assign-confidence|tide-search|comet)(?:\.target|\.decoy)?"
    r"\.(?:pep\.xml|mzid|mztab|txt)"
)
# DIA-NN's report has whatever name the user gave it, and the others add to that.
_DIANN = (".parquet", ".tsv", ".txt", ".pr_matrix.tsv", ".pg_matrix.tsv")
_DIANN_SIGN = re.compile(r"(.+?)(?:-first-pass)?\.(?:p[rg]_matrix|stats)\.tsv")
_FRAGPIPE_DIA = ("diann-output", "dia-quant-output")
_PACKED = re.compile(r"\.(gz|bz2|xz|zip)$")
_PEPXML = re.compile(r".*\.pep\.?xml")
_PROTXML = re.compile(r".*[-.]prot\.?xml")
_FRAGPIPE_STEPS = re.compile(r".*(\.pep\.?xml|\.prot\.xml|_psms\.tsv)|(.*[-_])?msstats.*\.csv")
_DOCUMENTS = re.compile(r".*\.(pep\.?xml|prot\.?xml|mzid|mzidentml|mztab|pout)")
_NOT_RESULTS = re.compile(
    r"(\.|~\$).*|.*\.(fasta|fas|faa|fa|raw|mzml|mzxml|mgf|ms[12]|wiff2?|scan|tdf|tdf_bin|baf|dia"
    r"|mzbin|index|pepindex|apl|quant|speclib|pin|log|params|config|workflow|fp-manifest|json|toml|ya?ml"
    r"|md|pdf|png|svg|html?|docx?|py|r|sh|bin|dll|exe|duckdb|wal|sqlite"
    r"|osw|pqp|sqmass|hdf|mzdb|featurexml|consensusxml|skyd?)"
    r"|gptmd_candidates\..*"
    r"|(.*[-_. ])?(parameters|summary|allpeptides|msmsscans|msscans|ms3scans|mzrange|librarymatch"
    r"|matchedfeatures|modificationspecificpeptides|.*\)sites)\.txt"
    r"|.*(-first-pass|\.gg_matrix|\.unique_genes_matrix|\.stats)\..*|combined_site_.*"
    r"|.*(report-lib|\.site_report|\.protein_description|\.p[rg]_matrix_channels\w*)\..*",
    re.IGNORECASE,
)
_LIBRARY = "the spectra of a DIA search only make its library"


class _Named(NamedTuple):
    path: Path
    prefix: str
    table: str


def choose_tables(
    paths: Sequence[Path], *, from_folder: bool = False, options: Options | None = None
) -> tuple[list[Path], dict[Path, str]]:
    """The files to read, in the order given, and the reason for leaving each other one aside.

    With `from_folder`, files that hold no identifications are left aside too. With
    `options.columns` the files are the user's own tables, and their names say nothing.
    """
    options = options or Options()
    names = {path: _PACKED.sub("", path.name.lower()) for path in paths}
    aside: dict[Path, str] = {}
    if from_folder:
        aside = {path: NO_RESULTS for path, name in names.items() if _NOT_RESULTS.fullmatch(name)}
    tables = [
        _Named(path, match[1], match[2])
        for path, name in names.items()
        if path not in aside and not options.columns and (match := _TABLE.fullmatch(name))
    ]
    if not options.columns:
        results = {path: name for path, name in names.items() if path not in aside}
        better = _better_levels(results) | _better_tables(tables) | _better_reports(names)
        better |= _better_fragpipe([t for t in tables if t.path not in better], names)
        better = _better_documents(names) | better | better_with_labels(results)
        better = better_by_content(results, cache(partial(_format_of, options=options))) | better
        aside = {path: f"{other.name} has its runs" for path, other in better.items()} | aside
        aside |= dict.fromkeys(_library_searches(tables, names), _LIBRARY)
    if from_folder:
        sure = {table.path for table in tables if not table.prefix}
        outputs = {path.parent for path in sure}
        for path, name in names.items():
            if (
                path in aside
                or path in sure
                or (_DOCUMENTS.fullmatch(name) and not options.columns)
            ):
                continue
            if not _holds_identifications(path, options, path.parent in outputs):
                aside[path] = NO_RESULTS
    return [path for path in names if path not in aside], aside


def _better_tables(tables: list[_Named]) -> dict[Path, Path]:
    """Of one search's tables in one folder, the first is read."""
    better: dict[Path, Path] = {}
    for order in _TABLES.values():
        searches = defaultdict(list)
        for table in tables:
            if table.table in order:
                searches[table.path.parent, table.prefix].append(table)
        for found in searches.values():
            best, *others = sorted(found, key=lambda table: order.index(table.table))
            better |= {other.path: best.path for other in others}
    return better


def _better_levels(names: dict[Path, str]) -> dict[Path, Path]:
    """The PSMs of Percolator, Crux or mokapot stand for the other levels, and for Crux's steps."""
    searches = defaultdict(list)
    for path, name in names.items():
        if not (match := _LEVEL.fullmatch(name)):
            continue
        side = match["side"] or match["last"]
        # Proteome Discoverer's x_PeptideGroups.txt has the abundances that its PSMs may lack.
        if side or match["level"] in ("psms", "peptides", "proteins"):
            order = _LEVELS.index(match["level"]), side == "decoy"
            searches[path.parent, match["search"]].append((*order, path))
    better: dict[Path, Path] = {}
    for found in searches.values():
        first, _, best = min(found)
        better |= {path: best for level, _, path in found if level > first}
    for path, name in names.items():
        step = _CRUX_STEPS.fullmatch(name)
        if step and (found := searches.get((path.parent, f"{step[1]}percolator."), [])):
            level, is_decoy, best = min(found)
            if not (level or is_decoy):
                better[path] = best
    return better


def _better_reports(names: dict[Path, str]) -> dict[Path, Path]:
    """DIA-NN's report stands for its matrices, and for all tables of its first pass."""
    paths = {(path.parent, name): path for path, name in names.items()}
    signs = ((path.parent, _DIANN_SIGN.fullmatch(name)) for path, name in names.items())
    better: dict[Path, Path] = {}
    for folder, report in {(folder, sign[1]) for folder, sign in signs if sign}:
        tables = (report + step + ending for step in ("", "-first-pass") for ending in _DIANN)
        found = [paths[folder, name] for name in tables if (folder, name) in paths]
        better |= dict.fromkeys(found[1:], found[0])
    return better


def _library_searches(tables: list[_Named], names: dict[Path, str]) -> list[Path]:
    """FragPipe's own tables in the output of a DIA workflow, where DIA-NN gives the quantities."""
    reports = {
        path.parent
        for path, name in names.items()
        if name.endswith((".tsv", ".parquet")) and path.parent.name.lower() in _FRAGPIPE_DIA
    }
    roots = {folder.parent for folder in reports}
    reports |= {table.path.parent for table in tables if table.table in _TABLES["diann"]}
    for path, name in names.items():
        if name.endswith(".fp-manifest") and (are_dia := _dia_runs(path)):
            has_report = any(path.parent in (folder, folder.parent) for folder in reports)
            if all(are_dia) or (any(are_dia) and has_report):
                roots.add(path.parent)
    own = {t.path for t in tables if t.table in (*_TABLES["fragpipe"], *_TABLES["combined"])}
    return [
        path
        for path, name in (names.items() if roots else ())
        if (path in own or _FRAGPIPE_STEPS.fullmatch(name)) and roots & set(path.parents[:2])
    ]


def _dia_runs(manifest: Path) -> list[bool]:
    """Whether each run is DIA, by the last of its path, experiment, replicate and data type."""
    try:
        lines = manifest.read_bytes().splitlines()
    except OSError:
        return []
    return [b"DIA" in b"".join(line.split(b"\t")[3:]) for line in lines if line.strip()]


def _better_fragpipe(tables: list[_Named], names: dict[Path, str]) -> dict[Path, Path]:
    """Each experiment's psm.tsv has all its spectra, where a combined table lacks a few."""
    better = {}
    single = [table for table in tables if table.table in _TABLES["fragpipe"]]
    combined = [table for table in tables if table.table in _TABLES["combined"]]
    for whole in combined:
        parts = [
            table
            for table in single
            if whole.path.parent in table.path.parents[:2]
            and table.prefix.startswith(whole.prefix.rstrip("-_. "))
        ]
        psms = [table for table in parts if table.table == "psm.tsv"]
        if psms and len(psms) >= _experiments(whole.path):
            better[whole.path] = psms[0].path
        else:
            better |= {table.path: whole.path for table in parts}
    folders = {table.path.parent: table.path for table in [*single, *combined]}
    # The root of the output holds combined.prot.xml even where it has no combined table.
    roots = {table.path.parent.parent: table.path for table in single}
    for path, name in names.items():
        if _FRAGPIPE_STEPS.fullmatch(name):
            table = folders.get(path.parent)
            if name.startswith(("combined.", "msstats")):
                table = table or roots.get(path.parent) or folders.get(path.parent.parent)
            if table:
                better[path] = better.get(table, table)
    return better


def _better_documents(names: dict[Path, str]) -> dict[Path, Path]:
    """x.prot.xml stands for the x.pep.xml that it was made from, and interact-x for x."""
    results = {
        (path.parent, re.sub(r"[-.]prot\.?xml$", "", name)): path
        for path, name in names.items()
        if _PROTXML.fullmatch(name)
    }
    inputs = {
        path: (path.parent, re.sub(r"\.pep\.?xml$", "", name))
        for path, name in names.items()
        if _PEPXML.fullmatch(name)
    }
    for path, (folder, name) in inputs.items():
        if name.startswith("interact-"):
            made = results.get((folder, name), path)
            results.setdefault((folder, name.removeprefix("interact-")), made)
    return {path: results[search] for path, search in inputs.items() if search in results}


def _experiments(combined: Path) -> int:
    from percell.ingest.tables.table import open_table

    other = re.compile(r"(?i)(combined|summarized) .*|.* (unique|total) spectral count")
    headers = open_table(combined, Options()).headers
    return sum(h.lower().endswith(" spectral count") and not other.fullmatch(h) for h in headers)


def _format_of(path: Path, options: Options) -> str | None:
    from percell.ingest.searches.formats import detect_format
    from percell.ingest.tables.preview import Preview

    try:
        found = detect_format(Preview(path, options))
    except InputError:
        return None
    return found.name if found else None


def _holds_identifications(path: Path, options: Options, is_in_output: bool) -> bool:
    """Among a tool's own tables, one that was cut down is a user's excerpt of them."""
    from percell.ingest.searches.formats import detect_format
    from percell.ingest.tables.preview import Preview
    from percell.ingest.tables.table import listed

    try:
        preview = Preview(path, options)
        if not options.columns:
            found = detect_format(preview)
            return found is not None and not (is_in_output and found.is_cut_down(preview))
        return preview.find([n for c in options.columns.values() for n in listed(c)]) is not None
    except InputError as error:
        # A damaged table must be reported when it is read, not passed over.
        return bool(re.search("cut off|damaged|limit|several sheets", error.cause))
