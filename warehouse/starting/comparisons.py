"""The comparisons that `init` proposes."""

import re
from collections import Counter, defaultdict
from itertools import combinations

from percell.ingest.tables.families import words
from percell.starting.entries import Entry
from percell.starting.sheets import SUBJECT, Row

_CONTROL = re.compile(
    r"(.* )?(ctrl?|ctl|controls?|wt|wild ?type|untreated|mock|vehicle|dmso|normal|healthy|baseline"
    r"|ref|reference|igg|uninfected|unstimulated|placebo)|(t|day|d) ?0|0 ?(h|hr|min|d)?"
)
_TRAITS = re.compile(
    r"(?P<adjust_for>sex|gender|site|cent(er|re)|cohort|plate|cage|instrument|operator)"
    r"|(?P<covariates>(age|bmi|weight|pmi|rin)( .*)?)"
)
_MOST_PAIRED = 5  # conditions, which make ten pairs


def propose_comparisons(rows: list[Row]) -> list[Entry]:
    """Each condition against the control of its study; without one, against every other."""
    studies: defaultdict[str | None, dict[str, None]] = defaultdict(dict)
    for row in rows:
        if row["condition"]:
            studies[_attributes(row).get("study")][row["condition"]] = None
    entries: dict[frozenset[str], Entry] = {}
    for conditions in studies.values():
        pairs, doubt = _pairs(list(conditions))
        for place, (b, a) in enumerate(pairs):
            entry = Entry("comparisons", {"a": a, "b": b}, [doubt] * (place == 0))
            entries.setdefault(frozenset((a, b)), entry)
    if not entries:
        return []
    for entry in entries.values():
        compared = [row for row in rows if row["condition"] in (entry.keys["a"], entry.keys["b"])]
        keys, doubts = _design(compared)
        entry.keys |= keys
        entry.doubts += [d for d in doubts if not any(d in e.doubts for e in entries.values())]
    return list(entries.values())


def _pairs(conditions: list[str]) -> tuple[list[tuple[str, str]], str]:
    """Pairs of a baseline and another condition, and what to say of the choice."""
    controls = [name for name in conditions if _CONTROL.fullmatch(words(name))]
    if len(controls) != 1 and len(conditions) <= _MOST_PAIRED:
        ordered = sorted(conditions, key=lambda name: name not in controls)
        doubt = "No one condition is plainly the control, so every pair is compared."
        return list(combinations(ordered, 2)), f"{doubt} A positive change is more in `a`."
    base = (controls or conditions)[0]
    reason = "by its name" if controls else "since it comes first"
    return [
        (base, name) for name in conditions if name != base
    ], f"{base!r} is taken for the control, {reason}."


def _attributes(row: Row) -> dict[str, str]:
    pairs = zip(row.get("attributes", ()), row.get("cells", ()), strict=True)
    return {name: cell for name, cell in pairs if name and cell}


def _design(rows: list[Row]) -> tuple[dict[str, object], list[str]]:
    """The keys for pairs or repeated samples of a subject, and what to say of the other columns."""
    samples = {row["sample"]: row for row in rows}.values()
    cells = defaultdict(list)
    for row in samples:
        for name, value in _attributes(row).items():
            cells[name].append((value, row["condition"]))
    keys: dict[str, object] = {}
    doubts = []
    for name, pairs in cells.items():
        sizes = Counter(value for value, _ in pairs)
        if SUBJECT.fullmatch(words(name)):
            if keys or len(sizes) in (1, len(pairs)):
                continue
            if len(set(pairs)) == len(sizes) == 2 and "rep" in name.lower():
                doubts.append(f"Each condition is one {name}, so its replicates are technical.")
            elif set(sizes.values()) == {2} and len(set(pairs)) == len(samples):
                keys["adjust_for"] = [name]
                doubts.append(f"Samples of one {name} are taken to be a pair.")
            else:
                keys["subject"] = name
                doubts.append(f"Samples of one {name} are taken not to be independent.")
        elif len(set(pairs)) > 2 and (key := _TRAITS.fullmatch(words(name))):
            doubts.append(f'To allow for {name}, add {key.lastgroup} = ["{name}"].')
    return keys, doubts
