"""The layouts of sample sheets: which table of a file is the design, and what its columns are."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from percell.ingest.base.kits import is_number, label_of
from percell.ingest.base.reading import Column, Options
from percell.ingest.sheets.run_names import is_file
from percell.ingest.tables.names import matches
from percell.ingest.tables.preview import Header, Preview
from percell.ingest.tables.table import Table, open_table

HEADERS = {
    "run": (
        *("run", "run id", "raw file", "file", "file name", "R.FileName", "spectrum file"),
        *("spectra filepath", "run label", "comment[data file]", "runCol"),
    ),
    "sample": ("sample", "sample id", "sample name", "experiment"),
    "condition": ("condition", "group", "treatment", "R.Condition", "MSstats condition"),
    "fraction": (
        *("fraction", "fraction id", "fraction number", "R.Fraction"),
        "comment[fraction identifier]",
    ),
    "injection": (
        *("technical replicate", "tech replicate", "tech rep", "comment[technical replicate]"),
        *("fraction group", "TechRepMixture", "injection"),
    ),
}
EXCLUDING = ("exclude", "excluded", "exclude sample", "exclude run", "remove", "omit", "ignore")
INCLUDING = ("include", "included", "include sample", "include run", "use", "keep")
BIOLOGICAL_REPLICATE = (
    *("bio replicate", "bio rep", "biological replicate", "MSstats bio replicate"),
    "characteristics[biological replicate]",
)

_SIGNATURES = {
    "sdrf": ("source name", "comment[data file]"),
    "openms_design": ("Fraction_Group", "Spectra_Filepath"),
    "msstats_annotation": ("Condition", "BioReplicate"),
}
_USUAL = (
    *(("run", "sample"), ("run", "condition"), ("sample", "condition")),
    *((name, "condition") for name in ("file", "file name", "raw file", "experiment")),
    *((label, other) for label in ("label", "channel") for other in ("sample", "plex", "role")),
    *((label, "condition") for label in ("label", "channel", "tag")),
    *(("name", "fraction", "experiment"), ("runCol", "quantCols")),
)
_MANIFEST = ("file", "experiment", "bioreplicate", "data type")
_DATA_TYPE = re.compile(r"DDA\+?|(GPF-)?DIA(-Quant|-Lib)?|diaPASEF")
_MISSING = {"", "NA", "#N/A", "not available", "not applicable", "Not Defined"}

Cells = list[str | None]


@dataclass
class Design:
    """A sheet's rows by their line. A missing value is None."""

    kind: str
    table: Table
    headers: list[str]
    rows: dict[int, Cells]
    skipped: dict[str, int] = field(default_factory=dict)

    def find(self, *names: str) -> list[int]:
        """The columns with these headers, in the order of the names."""
        return [found[0] for name in names if (found := matches(name, self.headers))]

    def values(self, column: int) -> list[str]:
        return [cell for row in self.rows.values() if (cell := row[column])]

    def skip(self, reason: str, is_left_out: Callable[[Cells], object]) -> None:
        kept = {line: row for line, row in self.rows.items() if not is_left_out(row)}
        if len(kept) < len(self.rows):
            self.skipped[reason] = len(self.rows) - len(kept)
        self.rows = kept

    @property
    def factors(self) -> list[int]:
        return [c for c, name in enumerate(self.headers) if re.match(r"(?i)factor.?value", name)]


def detect(preview: Preview) -> str | None:
    """The kind of sample sheet, if it is one. Ask after search results, which may look alike."""
    for name, headers in _SIGNATURES.items():
        if preview.find(headers):
            return name
    if _manifest(preview):
        return "fragpipe_manifest"
    if _annotation(preview):
        return "fragpipe_annotation"
    return "sample_sheet" if _usual_headers(preview) else None


def read_design(path: Path, options: Options, columns: Mapping[str, Column]) -> Design:
    preview = Preview(path, options)
    kind = detect(preview) or "sample_sheet"
    if kind.startswith("fragpipe") and (header := _manifest(preview) or _annotation(preview)):
        table = Table(path, options, header)
    else:
        table = open_table(path, options, [*_SIGNATURES.get(kind, ()), *columns.values()])
        header = None if columns or kind in _SIGNATURES else _usual_headers(preview)
        # A first column headed "#" makes the header look like a comment.
        if header and header.names[0] == "#":
            table = Table(path, options, header)
    missing = _MISSING.union(options.missing_values).difference(options.names)
    further, by_sample = _openms_tables(table) if kind == "openms_design" else ([], {})
    rows = {}
    for line, row in table.rows(range(len(table.headers))):
        if further:
            row.extend(by_sample.get(row[table.one("sample")], [None] * len(further)))
        rows[line] = [None if cell in missing else cell for cell in row]
    design = Design(kind, table, [*table.headers, *further], rows)
    if kind == "sdrf":
        _tidy_sdrf(design)
    _skip_totals(design)
    return design


def _usual_headers(preview: Preview) -> Header | None:
    return next(filter(None, map(preview.find, _USUAL)), None)


def _manifest(preview: Preview) -> Header | None:
    """FragPipe's list of files, which has no header."""
    page = preview.pages[0]
    rows = [line.rstrip("\r").split("\t") for line in page.lines if line.strip()][:20]
    is_manifest = rows and all(
        len(row) == len(_MANIFEST) and is_file(row[0]) and _DATA_TYPE.fullmatch(row[3].strip())
        for row in rows
    )
    return Header(page, _MANIFEST, "\t", 0) if is_manifest else None


def _annotation(preview: Preview) -> Header | None:
    """FragPipe's annotation.txt of one plex: a label and a sample on each line, and no header."""
    page = preview.pages[0]
    lines = [line.strip() for line in page.lines if line.strip()]
    rows = [line.split() for line in lines]
    labels = {label_of(row[0]) if len(row) == 2 and row[0][:3].isdigit() else None for row in rows}
    if len(labels) < max(len(rows), 2) or not all(x and not is_number(x) for x in labels):
        return None
    return Header(page, ("label", "sample"), "\t" if "\t" in lines[0] else " ", 0)


def _tidy_sdrf(design: Design) -> None:
    """Give each value as its plain term, where no two are then alike."""
    for column in range(len(design.headers)):
        short = {value: _term(value) for value in design.values(column)}
        if len(set(short.values())) == len(short):
            for row in design.rows.values():
                row[column] = short.get(row[column] or "")


def _term(value: str) -> str:
    """The name or quantity in an SDRF value such as `AC=MS:1002038;NT=label free sample`."""
    named = re.search(r"(?:^|;) *(?:NT|QY)=([^;]+)", value)
    return named[1].strip() if named else value


def _openms_tables(table: Table) -> tuple[list[str], dict[str | None, Cells]]:
    """End OpenMS's table of files where that of samples starts; give the latter, by sample."""
    lines = enumerate(table.header.page.lines, 1)
    starts = (n for n, line in lines if n > table.header.line and re.match(r"Sample\b", line))
    if (start := next(starts, None)) is None or table.find("sample") == 0:
        return [], {}
    table.end = rb"Sample\b"
    names = table.header.page.lines[start - 1].strip().split(table.header.delimiter)
    header = replace(table.header, names=tuple(names), line=start)
    rows = Table(table.path, table.options, header).rows(range(len(names)))
    return names[1:], {row[0]: row[1:] for _, row in rows}


def _skip_totals(design: Design) -> None:
    """Leave out what MaxQuant's summary and Proteome Discoverer's input files list besides runs."""
    if len(found := design.find("raw file", "enzyme", "MS/MS")) == 3:
        totals = {"Total"}.union(*map(design.values, design.find("experiment")))
        settings = design.find("experiment", "enzyme", "enzyme mode")
        design.skip(
            "a total, not a run",
            lambda row: row[found[0]] in totals and not any(row[c] for c in settings),
        )
    if files := design.find("file name"):
        design.skip(
            "a result, not a run",
            lambda row: re.search(r"(?i)\.(msf|pdresult)$", row[files[0]] or ""),
        )
