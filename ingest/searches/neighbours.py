"""What the files beside a table say of it: Sage's settings and reporters, and FragPipe's folders.

This runs on every path at every `percell run`, so it goes by names and opens only small files.
"""

import json
import re
from functools import lru_cache
from pathlib import Path

_PSMS = re.compile(r"(?i)psm\.tsv(\.\w+)?")
_SAGE = re.compile(r"(?i)(|.*[-_. ])(tmt|results\.sage)\.tsv(\.\w+)?")
_FRAGPIPE_SETTINGS = ("fragpipe.workflow", "fragpipe*.config", "log_*.txt")
_FRAGPIPE_ROOT = ("*.fp-manifest", "*.workflow", "experiment_annotation.tsv", "combined[._]*")


def said_beside(path: Path) -> dict[str, str]:
    """The value of `Options.beside` for a table of search results."""
    folder, name = path.absolute().parent, path.name.lower()
    if _PSMS.fullmatch(name):
        return _experiment(folder)
    if name.startswith("combined_protein."):
        # The newest first: their names hold the time.
        files = (f for pattern in _FRAGPIPE_SETTINGS for f in sorted(folder.glob(pattern))[::-1])
        said = (re.search(r"(?m)^ionquant\.tp=(\d+)", _text(file)) for file in files)
        return next(({"top_ions": top[1]} for top in said if top), {})
    if "sage" in name or name.startswith("results.") or _SAGE.fullmatch(name):
        prefix = path.name[: max(name.find("results."), name.find("tmt.tsv"), 0)]
        found = _sage(folder / f"{prefix}results.json") or _sage(folder / "results.json")
        if other := sage_partner(path):  # so that the pair is read again when either changes
            found["partner"] = f"{other.stat().st_size} {other.stat().st_mtime_ns}"
        return found
    return {}


def sage_partner(path: Path) -> Path | None:
    """The results beside Sage's tmt.tsv, or the tmt.tsv beside its results."""
    if not (own := _SAGE.fullmatch(path.name)):
        return None
    name = own[1] + ("results.sage.tsv" if own[2].lower() == "tmt" else "tmt.tsv")
    files = (path.with_name(name + ending) for ending in ("", ".gz", ".bz2", ".xz", ".zip"))
    return next((file for file in files if file.is_file()), None)


def _sage(file: Path) -> dict[str, str]:
    try:
        return {"chimera": "yes" if json.loads(_text(file))["chimera"] else "no"}
    except (ValueError, KeyError, TypeError):
        return {}


def _experiment(folder: Path) -> dict[str, str]:
    """FragPipe gives each experiment a folder, and with none set writes to the root."""
    root = folder.parent
    if _is_root(folder):
        return {}
    conditions = {}
    for manifest in sorted(root.glob("*.fp-manifest")):
        for row in _rows(manifest):
            _, experiment, replicate, *_ = [*row, "", ""]
            name = f"{experiment or 'exp'}_{replicate}" if replicate else experiment
            conditions[name] = experiment if replicate else ""
    header, *rows = _rows(root / "experiment_annotation.tsv") or [[]]
    for row in rows:
        cells = dict(zip(header, row, strict=False))
        conditions[cells.get("sample", "")] = cells.get("condition", "")
    if folder.name in conditions:
        return {"sample": folder.name, "condition": conditions[folder.name]}
    if any(conditions):
        return {}
    if _is_root(root):
        return {"sample": folder.name}
    has_siblings = any(psms.parent != folder for psms in root.glob("*/psm.tsv*"))
    return {"sample": folder.name, "is_guess": "yes"} if has_siblings else {}


def _is_root(folder: Path) -> bool:
    return any(any(folder.glob(pattern)) for pattern in _FRAGPIPE_ROOT)


def _rows(file: Path) -> list[list[str]]:
    return _cut(_text(file))


@lru_cache(maxsize=4)
def _cut(text: str) -> list[list[str]]:
    return [[cell.strip() for cell in line.split("\t")] for line in text.splitlines()]


def _text(file: Path) -> str:
    try:
        return file.read_text(encoding="utf-8-sig", errors="replace")
    except OSError:
        return ""
