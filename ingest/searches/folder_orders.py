"""Which table stands for the others, for tools whose file names are too common to go by alone.

Names find the rivals, and only those are opened.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple


class _Order(NamedTuple):
    formats: str  # parted by spaces
    names: tuple[str, ...]  # patterns, the most useful first, whose one group names the search
    leaders: str = ""  # other formats that may stand for these


_TEXT = r"\.[ct]sv"
_PEAKS_SEARCH = r"(|.*[_. ])(?<!db\.)(?<!ptm\.)(?<!spider\.)(?<!lfq\.)(?<!dia[._])"
_PEAKS_STEPS = (r"(?:dia_)?db\.|db search ", r"ptm\.", r"spider\.", r"lfq\.(?:dia\.)?", "")
_PEAKS_LEVELS = ("psms?", "features", "peptides?", "protein-peptides", "proteins")
_GROUPS = rf"(.*?)(?:all)?(?:quantified)?proteingroups{_TEXT}"
_ORDERS = (
    _Order(
        "alphadia",
        tuple(
            rf"(.*){table}\.{ending}"
            for table in ("precursors", r"precursor\.matrix", r"peptide\.matrix", r"pg\.matrix")
            for ending in ("parquet", "tsv")
        ),
    ),
    _Order(
        "alphapept",
        (
            r"(.*)_peptides\.csv",
            r"(.*)(?<!_proteins)(?<!_protein_summary)\.csv",
            r"(.*)_proteins\.csv",
            r"(.*)_protein_summary\.csv",
        ),
    ),
    _Order(
        "peaks",
        tuple(
            rf"{_PEAKS_SEARCH}(?:{step}){level}\.csv"
            for level in _PEAKS_LEVELS
            for step in _PEAKS_STEPS
        ),
    ),
    _Order(
        "metamorpheus", (r"(.*?)(?:all)?psms\.psmtsv", r"(.*?)(?:all)?peptides\.psmtsv", _GROUPS)
    ),
    _Order(
        "flashlfq metamorpheus",
        (
            *(rf"(.*?)(?:all)?quantified{t}{_TEXT}" for t in ("peptides", "peaks", "proteins")),
            _GROUPS,
        ),
    ),
    _Order("openswath", (rf"(.*)_with_dscore_filtered{_TEXT}", rf"(.*)_with_dscore{_TEXT}")),
    _Order("openswath", (rf"()(?:feature_alignment|aligned){_TEXT}", r"().*_with_dscore.*")),
    _Order("quantms", (r"(.*)feature\.parquet", r"(.*)ibaq\.parquet")),
    _Order(
        "crux pepxml mzidentml mztab",
        (r"(|.*\.)assign-confidence\..*txt", r"(|.*\.)(?:tide-search|comet)\..*"),
    ),
    # An engine's own file, beside what was made of it.
    _Order(
        "msgf crux xtandem idxml",
        (
            r"(?:interact-)?(.*?)(?:\.t|\.tandem)?\.(?:pep\.?xml|prot\.?xml|mzid|mztab|pout)",
            r"(.*?)(?:\.t|\.tandem)?\.(?:xml|tandem|idxml|tsv|txt)",
        ),
        leaders="pepxml protxml mzidentml mztab percolator",
    ),
)


class _Parts(NamedTuple):
    """A tool's final table, and the files near it that hold its runs again."""

    format: str
    whole: str
    parts: str  # from the folder of the whole


_PARTS = (
    _Parts("metamorpheus", r"allpsms\.psmtsv", r"individual file results/[^/]*"),
    _Parts("alphadia", r"(precursors|.*\.matrix)\.(tsv|parquet)", r"(library|transfer|quant)/.*"),
    _Parts("alphapept", r".*_(peptides|proteins)\.csv", r"[^/]*_ids\.csv"),
)


def better_by_content(
    names: Mapping[Path, str], format_of: Callable[[Path], str | None]
) -> dict[Path, Path]:
    """The file that stands for each one that need not be read. `names` are in lower case."""
    better: dict[Path, Path] = {}
    for tool in _PARTS:
        for whole in (path for path, name in names.items() if re.fullmatch(tool.whole, name)):
            near = (path for path in names if whole.parent in path.parents)
            parts = [p for p in near if re.fullmatch(tool.parts, _below(whole.parent, p, names[p]))]
            if parts and format_of(whole) == tool.format:
                better = dict.fromkeys(parts, whole) | better
    for order in _ORDERS:
        formats, leaders = order.formats.split(), f"{order.formats} {order.leaders}".split()
        for found in _searches(order, {p: name for p, name in names.items() if p not in better}):
            if found[0][0] == found[-1][0]:
                continue
            if best := next((table for table in found if format_of(table[1]) in leaders), None):
                worse = (path for place, path in found if place > best[0])
                better |= {path: best[1] for path in worse if format_of(path) in formats}
    return better


def _below(folder: Path, path: Path, name: str) -> str:
    return path.relative_to(folder).with_name(name).as_posix().lower()


def _searches(order: _Order, names: Mapping[Path, str]) -> list[list[tuple[int, Path]]]:
    """Each search's files, with their places in the order."""
    pattern = re.compile("|".join(order.names))
    searches = defaultdict(list)
    for path, name in names.items():
        if (match := pattern.fullmatch(name)) and (place := match.lastindex):
            searches[path.parent, match[place]].append((place, path))
    return [sorted(found) for found in searches.values()]
