"""The arrays that the solvers work on."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
Columns = Mapping[str, NDArray[Any]]  # a table. NULL is NaN among numbers, and None among texts

_MOST_IN_A_SAMPLE = 1500


def rows_where(table: Columns, is_kept: Flags | Integers) -> Columns:
    return {name: values[is_kept] for name, values in table.items()}


def split_by(table: Columns, key: str) -> Iterator[tuple[Any, Columns]]:
    order = np.argsort(table[key], kind="stable")
    values, starts = np.unique(table[key][order], return_index=True)
    for value, rows in zip(values, np.split(order, starts[1:]), strict=False):
        yield value, rows_where(table, rows)


def as_matrix(table: Columns, value: str, shape: tuple[int, int], absent: float) -> Floats:
    """A table's column by `protein` and `sample`, which are numbered from 1."""
    matrix = np.full(shape, absent, float)
    matrix[table["protein"] - 1, table["sample"] - 1] = table[value]
    return matrix


def some_of(is_usable: Flags) -> Integers:
    """Enough proteins to learn from what all of them share, evenly spaced."""
    usable = np.flatnonzero(is_usable)
    return usable[:: 1 + len(usable) // _MOST_IN_A_SAMPLE]


def quotient(numerator: Any, denominator: Any) -> Floats:
    """0 where the denominator is not positive."""
    return np.asarray(numerator / np.where(denominator > 0, denominator, np.inf))
