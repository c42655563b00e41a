"""Storing rows that Python has parsed, a batch at a time."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from percell.ingest.reading import Destination

Row = Sequence[object]

BATCH_ROWS = 20_000


class RowWriter:
    """Hands rows to `insert`, as a query, whenever a batch is full and on `flush`."""

    def __init__(
        self, destination: Destination, columns: Mapping[str, str], insert: Callable[[str], object]
    ) -> None:
        self._connection, self._columns, self._insert = destination.connection, columns, insert
        self._rows: list[Row] = []

    def add(self, row: Row) -> None:
        self._rows.append(row)
        if len(self._rows) >= BATCH_ROWS:
            self.flush()

    def flush(self) -> None:
        if not self._rows:
            return
        import pyarrow as pa

        types = {
            "BIGINT": pa.int64(),
            "INTEGER": pa.int32(),
            "DOUBLE": pa.float64(),
            "BOOLEAN": pa.bool_(),
            "VARCHAR": pa.string(),
            "VARCHAR[]": pa.list_(pa.string()),
            "INTEGER[]": pa.list_(pa.int32()),
        }
        columns = zip(self._columns.values(), zip(*self._rows, strict=True), strict=True)
        arrays = [pa.array(values, types[kind]) for kind, values in columns]
        self._rows.clear()
        self._connection.register("parsed_rows", pa.table(arrays, names=list(self._columns)))
        self._insert("from parsed_rows")
        self._connection.unregister("parsed_rows")


def insert_rows(destination: Destination, columns: Mapping[str, str], rows: Iterable[Row]) -> None:
    writer = RowWriter(destination, columns, destination.insert)
    for row in rows:
        writer.add(row)
    writer.flush()


@contextmanager
def scratch_table(
    destination: Destination, name: str, columns: Mapping[str, str]
) -> Iterator[RowWriter]:
    """A temporary table. After an error it goes with the caller's rollback."""
    execute = destination.connection.execute
    listed = ", ".join(f"{column} {kind}" for column, kind in columns.items())
    execute(f"create or replace temp table {name} ({listed})")
    yield RowWriter(destination, columns, lambda rows: execute(f"insert into {name} {rows}"))
    execute(f"drop table {name}")
