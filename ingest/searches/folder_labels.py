"""Which table stands for the others in the output of a search of labelled samples."""

import re
from collections.abc import Mapping
from pathlib import Path

from percell.ingest.searches.neighbours import sage_partner

_LABEL_FREE = re.compile(
    r"(combined_)?(psm|ion|(modified_)?peptide|protein)\.tsv"
    r"|.*(\.pep\.?xml|\.prot\.xml|_psms\.tsv)|msstats.*\.csv"
)
# FragPipe's tables of SILAC and dimethyl, and TMT-Integrator's: the most useful first.
_LABEL_QUANT = tuple(
    f"{prefix}{level}_label_quant.tsv"
    for level in ("ion", "modified_peptide", "peptide", "protein")
    for prefix in ("combined_", "")
)
_REPORT = re.compile(r"(abundance|ratio)_([a-z-]+)_(\w+)\.tsv")
_LEVELS = ("protein", "gene", "peptide")


def better_with_labels(names: Mapping[Path, str]) -> dict[Path, Path]:
    """The file that stands for each one that need not be read. `names` are in lower case."""
    return _better_label_quant(names) | _better_reports(names) | _better_sage(names)


def _better_label_quant(names: Mapping[Path, str]) -> dict[Path, Path]:
    """FragPipe's psm.tsv has no channels for labels that are measured on precursors."""
    better: dict[Path, Path] = {}
    tables = [path for path, name in names.items() if name in _LABEL_QUANT]
    for best in sorted(tables, key=lambda path: _LABEL_QUANT.index(names[path])):
        if best in better:
            continue
        for path, name in names.items():
            is_near = best.parent in path.parents[:2] or path.parent == best.parent.parent
            if path != best and is_near and (path in tables or _LABEL_FREE.fullmatch(name)):
                better.setdefault(path, best)
    return better


def _better_reports(names: Mapping[Path, str]) -> dict[Path, Path]:
    """The plexes' psm.tsv stand for tmt-report, and else one of its tables does."""

    def order(path: Path) -> tuple[int, str]:
        level = names[path].split("_")[1]
        return _LEVELS.index(level) if level in _LEVELS else len(_LEVELS), names[path]

    reports = sorted((path for path, name in names.items() if _REPORT.fullmatch(name)), key=order)
    psms = [path for path, name in names.items() if name == "psm.tsv"]
    better = {}
    for report in reports:
        near = (path for path in psms if report.parent.parent in path.parents[:2])
        best = next(near, None) or next(path for path in reports if path.parent == report.parent)
        if best != report:
            better[report] = best
    return better


def _better_sage(names: Mapping[Path, str]) -> dict[Path, Path]:
    """The results are read together with the tmt.tsv beside them."""
    pairs = ((path, sage_partner(path)) for path, name in names.items() if name.endswith("tmt.tsv"))
    return {path: results for path, results in pairs if results is not None and results in names}
