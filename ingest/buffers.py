"""Between Arrow and NumPy through bare buffers, which copies nothing and never loads pandas."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Bytes = NDArray[np.uint8]
Positions = NDArray[np.int64]

_GROUP_ROWS, _MOST_BYTES = 122_880, 2**25


def whole(texts: pa.Array | pa.ChunkedArray) -> pa.Array:
    """Strings as one array with 64-bit offsets."""
    texts = texts.cast(pa.large_string())
    return texts.combine_chunks() if isinstance(texts, pa.ChunkedArray) else texts


def unpack(texts: pa.Array | pa.ChunkedArray) -> tuple[Bytes, Positions]:
    """The bytes of all strings end to end, and the n + 1 bounds between them."""
    texts = whole(texts)
    if not len(texts):
        return np.empty(0, np.uint8), np.zeros(1, np.int64)
    _, offsets, data = texts.buffers()
    bounds = np.frombuffer(offsets, np.int64)[texts.offset : texts.offset + len(texts) + 1]
    return np.frombuffer(data or b"", np.uint8)[bounds[0] : bounds[-1]], bounds - bounds[0]


def strings(data: Bytes | pa.Buffer, lengths: Positions) -> pa.Array:
    """Cut bytes into consecutive strings of the given lengths."""
    offsets = np.zeros(len(lengths) + 1, np.int32)
    np.cumsum(lengths, out=offsets[1:])
    buffers = [None, pa.py_buffer(offsets), pa.py_buffer(data)]
    return pa.Array.from_buffers(pa.string(), len(lengths), buffers)


def numbers(values: NDArray[Any]) -> pa.Array:
    buffer = pa.py_buffer(np.ascontiguousarray(values))
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), [None, buffer])


def ranges(starts: Positions, lengths: Positions) -> Positions:
    """`range(start, start + length)` for each pair, end to end."""
    shifts = np.repeat(starts - (np.cumsum(lengths) - lengths), lengths)
    return shifts + np.arange(len(shifts))


def batches(bounds: Positions, size: int) -> list[tuple[int, int]]:
    """Split the items between rising `bounds` into index ranges that span about `size` each."""
    edges = np.searchsorted(bounds, np.arange(0, bounds[-1], size), side="right") - 1
    firsts = sorted(set(edges.tolist()))
    return list(zip(firsts, [*firsts[1:], len(bounds) - 1], strict=False))


def row_groups(pieces: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    """The same rows in batches of one of DuckDB's row groups. It would store smaller ones twice."""
    held: list[pa.RecordBatch] = []
    n_rows = n_bytes = 0
    for piece in pieces:
        while len(piece):
            part, piece = piece[: _GROUP_ROWS - n_rows], piece[_GROUP_ROWS - n_rows :]
            held.append(part)
            n_rows, n_bytes = n_rows + len(part), n_bytes + part.get_total_buffer_size()
            if n_rows == _GROUP_ROWS or n_bytes > _MOST_BYTES:
                yield pa.concat_batches(held)
                held, n_rows, n_bytes = [], 0, 0
    if held:
        yield pa.concat_batches(held)
