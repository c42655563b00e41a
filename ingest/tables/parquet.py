"""A Parquet file's columns as text, so that one set of rules types every table."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from percell.ingest.base import buffers
from percell.ingest.base.errors import InputError

_MOST_CHANNELS = 35


def first_lines(path: Path, rows: int) -> list[str]:
    """The header and the first rows, tab-separated."""
    with _opened(path) as file:
        lines = ["\t".join(file.schema_arrow.names)]
        if batch := next(file.iter_batches(rows), None):
            columns = [_as_text(column).to_pylist() for column in batch.columns]
            for row in zip(*columns, strict=True):
                lines.append("\t".join(" ".join((cell or "").split()) for cell in row))
    return lines


def read_columns(path: Path, columns: Sequence[int]) -> Iterator[list[pa.Array]]:
    """Yield row numbers and the given columns, a batch at a time."""
    with _opened(path) as file:
        names, done = [file.schema_arrow.names[column] for column in columns], 0
        for batch in file.iter_batches(2**16, columns=names):
            numbers = buffers.numbers(np.arange(done + 1, done + 1 + len(batch)))
            yield [numbers, *(_as_text(batch.column(name)) for name in names)]
            done += len(batch)


@contextmanager
def _opened(path: Path) -> Iterator[pq.ParquetFile]:
    try:
        with path.open("rb") as stream:
            yield pq.ParquetFile(stream)
    except (pa.ArrowException, OSError) as error:
        raise InputError(path, f"the Parquet file is cut off or damaged: {error}") from None


def _as_text(column: pa.Array) -> pa.Array:
    """A list becomes `a;b`, and a record `name=a,value=1`. Lists of peaks, and deeper, are NULL."""
    kind = column.type
    if not pa.types.is_nested(kind):
        return column.cast(pa.string())
    import pyarrow.compute as pc

    if pa.types.is_struct(kind):
        parts = [
            pc.binary_join_element_wise(field.name, _as_text(values).fill_null(""), "=")
            for field, values in zip(kind, column.flatten(), strict=True)
            if _is_plain(field.type) or pa.types.is_floating(field.type)
        ]
        if parts:
            return pc.binary_join_element_wise(*parts, ",")
    is_list = pa.types.is_list(kind) or pa.types.is_large_list(kind)
    if is_list and (
        _is_plain(kind.value_type) or pa.types.is_struct(kind.value_type) or _are_channels(column)
    ):
        items = _as_text(column.values).fill_null("")
        return pc.binary_join(type(column).from_arrays(column.offsets, items), ";")
    return pa.nulls(len(column), pa.string())


def _are_channels(lists: pa.Array) -> bool:
    longest = np.diff(lists.offsets.to_numpy()).max(initial=0)
    return bool(pa.types.is_floating(lists.type.value_type) and longest <= _MOST_CHANNELS)


def _is_plain(kind: pa.DataType) -> bool:
    return bool(kind in (pa.string(), pa.large_string()) or pa.types.is_integer(kind))
