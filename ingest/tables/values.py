"""SQL that types a cell's text, or fails with the row, the column and the value."""

import re
from collections.abc import Iterable, Sequence

from percell.ingest.base.quoting import literal

FAULT = "\x1f"  # parts the fields of an error raised in SQL

# The last four are "not a number" as localised Windows programs write it.
_MISSING = (
    *("", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "nd", "n.d.", "-", "--", "."),
    *("#num!", "#div/0!", "#value!", "filtered", "profiled", "\u2013", "\u2014"),
    *("missing", "missing value", "no value", "not found", "not detected", "not quantified"),
    *("not available", "not applicable", "n/d", "n.d", "n. d.", "n.a", "n. a.", "nq", "n.q."),
    *("n. def.", "neun", "non numérique", "非数字"),
)
_SPACED = re.compile(r"(?<=\d)[ '\u202f\u2019\xa0](?=\d{3})")  # marks of thousands
_TRUE = ("true", "t", "yes", "y", "+", "1", "1.0", "x", "decoy", "wahr", "vrai")
_FALSE = ("false", "f", "no", "n", "0", "0.0", "target", "falsch", "faux")
_MONTH = "(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sept?|o[ck]t|nov|de[cz])"
DATE = (
    rf"(?i)\d\d?[-. ]+{_MONTH}(-\d+)?|{_MONTH}-\d\d"
    r"|\d{4}-\d\d-\d\d( .*)?|\d\d?[/.]\d\d?[/.](\d\d)?\d\d"
)


def fail(cell: str, column: str, cause: str) -> str:
    """SQL that stops the read. `column` is a SQL expression, like `cell`."""
    return f"error(concat_ws('{FAULT}', '', row_number, {column}, {literal(cause)}, {cell}, ''))"


def text(cell: str, names: Sequence[str] = ()) -> str:
    """NULL for what R and spreadsheets put in an empty cell, unless it is one of the `names`."""
    is_na = _among(cell, {"", "NA", "#N/A", "NaN", "nan", "NULL"}.difference(names) | {""})
    return f"case when strlen({cell}) > 4 then {cell} when not {is_na} then {cell} end"


def means_missing(word: str, more: Sequence[str] = ()) -> bool:
    """Whether this is one of the many spellings of "no number", or one of `more`."""
    return word.lower() in (*_MISSING, *_lowered(more))


def means_true(word: str) -> bool | None:
    """None if it means neither true nor false."""
    return True if word.lower() in _TRUE else False if word.lower() in _FALSE else None


def is_missing(cell: str) -> str:
    """`means_missing` of a cell."""
    return f"({cell} is null or {_among(f'lower({cell})', _MISSING)})"


def without(cell: str, words: Sequence[str]) -> str:
    """The cell, NULL if it is one of the words in any case. Those may be numbers, like -999."""
    return f"if({_among(f'lower({cell})', _lowered(words))}, null, {cell})" if words else cell


def identifier(cell: str, column: str) -> str:
    cause = "is a date: a spreadsheet has probably rewritten a gene name; restore the names"
    return (
        f"case when regexp_full_match({cell}, '{DATE}') then {fail(cell, column, cause)}"
        f" else {text(cell)} end"
    )


def flag(cell: str, column: str) -> str:
    return (
        f"case when {cell} is null then false when {_among(f'lower({cell})', _TRUE)} then true"
        f" when {_among(f'lower({cell})', _FALSE + _MISSING)} then false"
        f" else {fail(cell, column, 'is neither true nor false')} end"
    )


def number(
    cell: str, column: str, decimal: str | None, low: float | None, high: float | None
) -> str:
    """A finite DOUBLE within the bounds, or NULL. With no `decimal`, 1,234 is refused."""
    bounds = f"between {-1e308 if low is None else low} and {1e308 if high is None else high}"
    quick, also = f"try_cast({cell} as double)", ""
    if decimal == ",":
        quick = f"try_cast(replace({cell}, ',', '.') as double)"
        also = f"and not contains({cell}, '.')"
    is_doubtful = "false" if decimal else rf"regexp_full_match({cell}, '-?[1-9]\d?\d?,\d{{3}}')"
    doubt = 'may hold a decimal comma or thousands; set decimal = "," or "."'
    outside = f"is not between {low} and {high}"
    if (low, high) == (0, None):
        outside = "is negative; if the numbers are logarithms, set `log`"
    elif low is None:
        outside = "is too large for a logarithm; leave out `log`"
    return f"""
        case
            when {quick} {bounds} {also} then {quick}
            when {is_missing(cell)} then null
            when {is_doubtful} then {fail(cell, column, doubt)}
            else list_transform([{as_typed(cell, decimal)}], lambda v: case
                when v is null then {fail(cell, column, "is not a number")}
                when {"not isfinite(v)" if low is None else "isnan(v)"} then null
                when isinf(v) then {fail(cell, column, "is not finite")}
                when v {bounds} then v
                else {fail(cell, column, outside)}
            end)[1]
        end"""


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The mark that most of these cells use, counting only those that leave no doubt."""
    votes = {".": 0, ",": 0}
    for cell in (_SPACED.sub("", cell) for cell in cells):
        if is_doubtful(cell):
            continue
        for mark, group in ((".", ","), (",", ".")):
            fraction = rf"-?(\d*|[1-9]\d{{0,2}}([{group}]\d{{3}})+)[{mark}]\d+([eE][-+]?\d+)?"
            millions = rf"-?[1-9]\d{{0,2}}([{group}]\d{{3}}){{2,}}"
            votes[mark] += bool(re.fullmatch(f"{fraction}|{millions}", cell))
    return max(votes, key=votes.__getitem__) if any(votes.values()) else None


def is_doubtful(cell: str) -> bool:
    return bool(re.fullmatch(r"-?[1-9]\d{0,2}[.,]\d{3}", cell))


def as_typed(cell: str, decimal: str | None) -> str:
    """A number as people write it: 1,234.5 or 1 234,5 or 95% or ="12" or with a true minus."""
    mark, group = (",", ".") if decimal == "," else (".", ",")
    bare = f"replace(regexp_replace({cell}, '^[''=]|[%\"]', '', 'g'), '\u2212', '-')"
    grouped = rf"[-+]?[1-9]\d{{0,2}}([{group} ''\x{{202f}}\x{{2019}}]\d{{3}})+([{mark}]\d*)?"
    digits = (
        f"case when regexp_full_match({bare}, '{grouped}')"
        f" then regexp_replace({bare}, '[^-0-9{mark}]', '', 'g') else {bare} end"
    )
    return f"try_cast(replace({digits}, ',', '.') as double) / if(ends_with({cell}, '%'), 100, 1)"


def _lowered(words: Iterable[str]) -> list[str]:
    return [word.strip().lower() for word in words]


def _among(value: str, words: Iterable[str]) -> str:
    # DuckDB makes a join of a long IN list, and so would test it on every row.
    return f"list_contains([{', '.join(map(literal, sorted(words)))}], {value})"
