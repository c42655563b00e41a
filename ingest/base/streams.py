"""Handing Arrow batches to DuckDB."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import pyarrow as pa
from duckdb import DuckDBPyConnection

_GROUP_ROWS, _VECTOR_ROWS, _MOST_BYTES = 122_880, 2048, 2**25


@contextmanager
def streaming(
    connection: DuckDBPyConnection, name: str, schema: pa.Schema, batches: Iterable[pa.RecordBatch]
) -> Iterator[None]:
    """Let the block read the batches, once, as the relation `name`.

    A transaction keeps whatever was registered until it ends, but a stream is empty by then.
    After an error the name goes with the caller's rollback.
    """
    connection.register(name, pa.RecordBatchReader.from_batches(schema, iter(batches)))
    yield
    connection.unregister(name)


def row_groups(pieces: Iterable[pa.RecordBatch], fan_out: int = 1) -> Iterator[pa.RecordBatch]:
    """The same rows in batches of one of DuckDB's row groups. It would store smaller ones twice.

    A batch goes to one thread, so it is shorter where each row becomes `fan_out` records.
    """
    size = min(_GROUP_ROWS, max(4 * _GROUP_ROWS // fan_out, _VECTOR_ROWS))
    held: list[pa.RecordBatch] = []
    n_rows = n_bytes = 0
    for piece in pieces:
        while len(piece):
            part, piece = piece[: size - n_rows], piece[size - n_rows :]
            held.append(part)
            n_rows, n_bytes = n_rows + len(part), n_bytes + part.get_total_buffer_size()
            if n_rows == size or n_bytes > _MOST_BYTES:
                yield pa.concat_batches(held)
                held, n_rows, n_bytes = [], 0, 0
    if held:
        yield pa.concat_batches(held)
