"""A wide table's own verdict on each run's value: a q-value, or a word such as "Not Found"."""

import re
from collections.abc import Sequence

from percell.ingest.tables.families import bare, by_names
from percell.ingest.tables.table import Table

_Q_VALUE = re.compile(r"(?i)(?<![a-z])q.?val(ue)?(?![a-z])")
_OF_PROTEINS = re.compile(r"\b(pg|protein)")
_WORDS = re.compile(r"(?i)found.in|detection.type|match.type|is.?imputed")
_MISSES = "('not found', 'notdetected', 'not detected', 'unmatched', 'true')"


def verdicts(table: Table, runs: Sequence[str], has_peptides: bool) -> dict[str, str]:
    """SQL lists with an item for each run: `q_value` or `protein_q_value`, and `is_missed`."""
    names = [bare(run) for run in runs]
    found: dict[str, str] = {}

    def blocks(pattern: re.Pattern[str]) -> list[tuple[str, list[int]]]:
        columns = [place for place, header in enumerate(table.headers) if pattern.search(header)]
        by_kind: dict[str, dict[str, int]] = {}
        for family in by_names(table, columns, set(names)):
            # Spectronaut numbers its runs, and Proteome Discoverer ends with each one's factors.
            kind = " ".join(re.findall(r"pg|protein|global|run.?wise|imputed", family.measure))
            for column, run in family.runs.items():
                by_kind.setdefault(kind, {}).setdefault(bare(run), column)
        whole = {kind: at for kind, at in by_kind.items() if len(at) == len(names)}
        return [(kind, [at[name] for name in names]) for kind, at in whole.items()]

    for kind, columns in sorted(blocks(_Q_VALUE), key=lambda block: "wise" not in block[0]):
        is_filled = any(re.search(r"\d", cell) for c in columns[:50] for cell in table.sample(c))
        if is_filled and columns[0] not in table.used and "global" not in kind:
            role = (
                "q_value" if has_peptides and not _OF_PROTEINS.search(kind) else "protein_q_value"
            )
            found.setdefault(role, table.numbers(columns, low=0))
    for _, columns in blocks(_WORDS)[:1]:
        cells = ", ".join(map(table.cell, columns))
        found["is_missed"] = f"list_transform([{cells}], lambda cell: lower(cell) in {_MISSES})"
    return found
