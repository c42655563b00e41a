"""Columns that hold one measure for many runs, as far as headers and first rows show."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from percell.ingest.base.files import stem
from percell.ingest.base.reading import Column
from percell.ingest.tables.names import is_pattern, matches
from percell.ingest.tables.table import Table
from percell.ingest.tables.values import decimal_mark, is_doubtful, means_missing

_NUMBER = re.compile(r"[-+]?[.,]?\d([\d.,]|[ '\u202f\u2019\xa0](?=\d{3}))*([eE][-+]?\d+)?")
_SCORE = re.compile(r"(?i)locali[sz]ation|probability|score|[pq].?value|^[A-Zn]+:\d+\.\d+")
_WORD = re.compile(r"[^\W_]+")


@dataclass(frozen=True)
class Family:
    """Headers that are `before`, a run's name, and `after`."""

    before: str
    after: str
    runs: dict[int, str]  # by place

    @property
    def measure(self) -> str:
        return words(f"{self.before} {self.after}")


def words(text: str) -> str:
    return " ".join(_WORD.findall(text.casefold()))


def bare(name: str) -> str:
    """A run's name, whatever its folders, ending, case and punctuation, and without R's X."""
    return re.sub(r"^x(?=\d)", "", words(stem(name)))


def numbers(table: Table, column: int) -> list[float] | None:
    """The numbers in a column's first rows; None if it holds text."""
    cells = [cell for cell in table.sample(column) if not means_missing(cell)]
    mark = table.options.decimal or decimal_mark(cells[:20]) or table.usual_decimal
    found = []
    for cell in filter(_NUMBER.fullmatch, cells):
        is_comma = mark == "," if mark else "." not in cell and not is_doubtful(cell)
        digits = re.sub(rf"[ '\u202f\u2019\xa0{'.' if is_comma else ','}]", "", cell)
        with suppress(ValueError):
            found.append(float(digits.replace(",", ".")))
    return found if len(found) >= 0.8 * len(cells) else None


def positive(table: Table, columns: Iterable[int]) -> list[float]:
    """The positive numbers of the first rows and columns, in order."""
    some = list(columns)[:50]
    return sorted(n for column in some for n in numbers(table, column) or () if n > 0)


def like_each_other(table: Table, columns: Sequence[int]) -> list[int]:
    """Those that may be runs, as most are. A blank is weak, but is named as the others are."""
    middles = {c: found[len(found) // 2] for c in columns if (found := positive(table, [c]))}
    files = {c for c in columns if stem(table.headers[c]) != table.headers[c]}
    if len(columns) < 3 or not middles:
        return list(columns)
    usual = sorted(middles.values())[len(middles) // 2]

    def is_run(column: int) -> bool:
        if column in files:
            return True
        is_named_otherwise = 2 * len(files) > len(columns) or _SCORE.search(table.headers[column])
        reach = 30 if is_named_otherwise else 1e5
        ratio = middles[column] / usual if column in middles else None
        return 1 / reach < ratio < reach if ratio else not is_named_otherwise

    return list(filter(is_run, columns))


def are_whole(values: Sequence[float]) -> bool:
    """Counts may be shared out, and then a few are fractions."""
    return bool(values) and sum(map(float.is_integer, values)) >= 0.7 * len(values)


def by_measure(table: Table, columns: Iterable[int], measure: str) -> list[Family]:
    """The families whose headers start or end with what the pattern `measure` matches."""
    leading = re.compile(rf"(?i)((?:{measure})[\W_]+)(.+?)()")
    trailing = re.compile(rf"(?i)()(.+?)([\W_]+(?:{measure}))")
    found: defaultdict[tuple[str, str], dict[int, str]] = defaultdict(dict)
    for column in columns:
        header = table.headers[column]
        is_alone = re.fullmatch(measure, header, re.IGNORECASE)
        if not is_alone and (match := leading.fullmatch(header) or trailing.fullmatch(header)):
            found[match[1], match[3]][column] = match[2]
    return [Family(*around, runs) for around, runs in found.items()]


def by_names(table: Table, columns: Iterable[int], names: Collection[str]) -> list[Family]:
    """The families whose headers hold these `bare` names, the largest first."""
    found: defaultdict[tuple[str, str], dict[int, str]] = defaultdict(dict)
    for column in columns if names else ():
        header = table.headers[column]
        if bare(header) in names:
            found["", ""][column] = header
        elif span := named_part(header, names):
            found[header[: span[0]], header[span[1] :]][column] = header[slice(*span)]
    families = [Family(*around, runs) for around, runs in found.items()]
    return sorted(families, key=lambda family: -len(family.runs))


def named_part(text: str, names: Collection[str]) -> tuple[int, int] | None:
    """Where the most whole words of a text make one of the `bare` names."""
    found = list(_WORD.finditer(text))[:30]
    for length in range(len(found), 0, -1):
        for first, last in zip(found, found[length - 1 :], strict=False):
            if words(text[first.start() : last.end()]) in names:
                return first.start(), last.end()
    return None


def written(table: Table, columns: Collection[int], family: Family | None = None) -> Column:
    """The shortest way to name just these columns. A space in a pattern makes `*` the run."""
    headers = [table.headers[column] for column in columns]
    patterns = []
    if family and family.measure:
        around = f"{family.before}*{family.after}"
        patterns += [around] if " " in around else [re.sub(r"[^\w*]|_", " ", around), around]
    if len(headers) > 3 and (start := common_start(headers).partition(" ")[0]):
        patterns.append(f"{start}*")
    for pattern in patterns:
        if matches(pattern, table.headers) == sorted(columns):
            return pattern
    return [one(table, column) for column in columns]


def common_start(texts: Collection[str]) -> str:
    first, last = min(texts), max(texts)
    differences = (i for i, (a, b) in enumerate(zip(first, last, strict=False)) if a != b)
    return first[: next(differences, len(first))]


def one(table: Table, column: int) -> str | int:
    """A column's header, or its position where that would not single it out."""
    header = table.headers[column]
    if header == str(column + 1) and table.headers[0] == "1":  # the table has no header
        return column + 1
    return (
        header
        if header and not is_pattern(header) and table.headers.count(header) == 1
        else column + 1
    )
