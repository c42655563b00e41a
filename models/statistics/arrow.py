"""Tables between Arrow's lists of rows and NumPy's columns, without a look at pandas."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pyarrow as pa

from percell.models.statistics.arrays import Columns

_TYPES = {
    "string": pa.string(),
    "integer": pa.int32(),
    "double": pa.float64(),
    "boolean": pa.bool_(),
}


def as_columns(rows: pa.ListScalar) -> Columns:
    """No columns, if there are no rows."""
    if not rows.is_valid or not len(rows):
        return {}
    names, columns = rows.values.type.names, rows.values.flatten()
    return {name: _numpy(column) for name, column in zip(names, columns, strict=True)}


def as_lists(tables: Sequence[Columns], types: Mapping[str, str]) -> pa.Array:
    sizes = [len(next(iter(table.values()), ())) for table in tables]
    columns = [
        pa.concat_arrays(
            [_arrow(t.get(name), size, _TYPES[kind]) for t, size in zip(tables, sizes, strict=True)]
        )
        for name, kind in types.items()
    ]
    offsets = pa.array(np.cumsum([0, *sizes], dtype=np.int32))
    return pa.ListArray.from_arrays(offsets, pa.StructArray.from_arrays(columns, names=list(types)))


def _numpy(column: pa.Array) -> Any:
    if pa.types.is_decimal(column.type):
        column = column.cast(pa.float64())
    return column.to_numpy(zero_copy_only=False)


def _arrow(values: Any, size: int, kind: pa.DataType) -> pa.Array:
    if values is None:
        return pa.nulls(size, kind)
    return pa.array(values, mask=~np.isfinite(values) if kind == pa.float64() else None).cast(kind)
