"""Plain text for a terminal of 80 columns. Users' text is made safe here."""

import textwrap
from collections.abc import Callable, Sequence

from percell.outputs.wording import shown

_WIDTH = 78
_UNITS = {
    "per_cell": "molecules per cell",
    "fraction": "of all molecules",
    "as_given": "in the standards' unit",
}


def paragraph(text: str) -> str:
    return textwrap.fill(shown(text), _WIDTH, break_long_words=False, break_on_hyphens=False)


def section(title: str, *parts: str) -> str:
    """Nothing, if it has no parts."""
    body = "\n".join(filter(None, parts))
    return f"{shown(title)}\n{textwrap.indent(body, '  ')}" if body else ""


def table(headers: Sequence[str], rows: Sequence[Sequence[str]], aligned: str) -> str:
    """`aligned` has < or > for each column. A column with nothing in it is left out."""
    columns = []
    for header, side, *cells in zip(headers, aligned, *rows, strict=True):
        if any(cells):
            texts = [shown(text) for text in (header, *cells)]
            width = max(map(len, texts))
            columns.append([f"{text:{side}{width}}" for text in texts])
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))


def number(value: float | None, digits: int = 4) -> str:
    return "" if value is None else shown(float(value), digits)


def signed(value: float) -> str:
    return f"{value:+.2f}"


def interval(low: float | None, high: float | None, show: Callable[[float], str] = number) -> str:
    if low is not None and high is not None:
        return f"{show(low)} to {show(high)}"
    if low is not None:
        return f"{show(low)} or more"
    return "" if high is None else f"{show(high)} or less"


def percent(share: float) -> str:
    return f"{100 * share:.3g}%"


def unit(name: str) -> str:
    return _UNITS.get(name, name)
