"""Data as gzip in base64, which the page unpacks as it is chosen.

Base64 also keeps users' text out of the page's markup.
"""

import base64
import gzip

import numpy as np
from duckdb import DuckDBPyConnection
from numpy.typing import NDArray

from percell.ingest.base.quoting import identifier

Matrix = NDArray[np.float64]

_SPLIT_BY = ("sample_id", "comparison", "study")
_DIGITS = 4
_STEPS = 2000  # for each factor of e, so a value is off by 0.025% at most; data.js has it too


def part(name: str, key: str, content: bytes) -> str:
    data = base64.b64encode(gzip.compress(content, 6, mtime=0)).decode()
    return (
        f'<script type="application/gzip" data-name="{name}"'
        f' data-key="{key.encode().hex()}">{data}</script>'
    )


def matrix_part(name: str, key: str, values: Matrix) -> str:
    """Positive numbers, row by row, at under two bytes each once compressed.

    A cell holds the step in logarithm from the last cell that has a value: 1, 2, 3, ... for steps
    of 0, -1, 1, ..., and 0 for no value. All low bytes come first, then the middle and high ones.
    """
    cells = values.ravel()
    is_there = np.isfinite(cells) & (cells > 0)
    steps = np.diff(np.rint(np.log(cells[is_there]) * _STEPS).astype(np.int64), prepend=0)
    codes = np.zeros(len(cells), "<u4")
    codes[is_there] = 2 * np.abs(steps) + (steps >= 0)
    return part(name, key, codes.view(np.uint8).reshape(-1, 4).T[:3].tobytes())


def triangle_part(name: str, key: str, r: Matrix) -> str:
    """Correlations on and below the diagonal, row by row, as 1001 + 1000 r, and 0 for none.

    All low bytes come first, and then the high ones.
    """
    codes = np.nan_to_num(np.rint(1001 + 1000 * r[np.tri(len(r), dtype=bool)])).astype("<u2")
    return part(name, key, codes.view(np.uint8).reshape(-1, 2).T.tobytes())


def keyed_parts(connection: DuckDBPyConnection, name: str, query: str) -> dict[str, str]:
    """A query's rows as JSON columns: one part, or one for each sample, comparison or study."""
    found = connection.execute(_as_json(connection, query)).fetchall()
    return {key: part(name, key, columns.encode()) for key, columns in found}


def _as_json(connection: DuckDBPyConnection, query: str) -> str:
    """Rows are sorted by their columns in order. A first column in `_SPLIT_BY` parts them."""
    rows = connection.sql(query)
    types = dict(zip(rows.columns, map(str, rows.types), strict=True))
    key = rows.columns[0] if rows.columns[0] in _SPLIT_BY else None
    names = {identifier(name): kind for name, kind in types.items() if name != key}
    row = ", ".join(f"{name} := {_rounded(name, kind)}" for name, kind in names.items())
    columns = ", ".join(f"{name} := [cells.{name} for cells in found]" for name in names)
    return f"""
        select part, to_json(struct_pack({columns}))
        from (
            select {key or "''"} as part, list_sort(list(struct_pack({row}))) as found
            from ({query})
            group by part
        )
        order by part"""


def _rounded(name: str, kind: str) -> str:
    if kind not in ("DOUBLE", "FLOAT"):
        return name
    return f"case when isfinite({name}) then cast(printf('%.{_DIGITS}g', {name}) as double) end"
