"""Rows that a build computes once, reads several times, and does not store."""

import builtins
from types import FunctionType
from typing import TYPE_CHECKING, Any

from duckdb import DuckDBPyConnection

if TYPE_CHECKING:
    import pyarrow as pa

_BATCH_ROWS = 122_880
_MOST_BYTES = 2**27
# These come back from Arrow as they went in.
_PLAIN = {"boolean", "integer", "bigint", "ubigint", "float", "double", "varchar"}


class Scratch:
    """DuckDB frees no temporary table before its transaction ends, so rows are held in Arrow.

    Those that are many go to a temporary table all the same, which can spill to disk. A statement
    that reads kept rows must be run by `execute`.
    """

    def __init__(self, connection: DuckDBPyConnection) -> None:
        self._connection = connection
        self._tables: dict[str, pa.Table] = {}
        self._sizes: dict[str, int] = {}

    def execute(self, statement: str) -> list[Any]:
        return self._calling("execute", statement).fetchall()  # type: ignore[no-any-return]

    def keep(self, name: str, select: str) -> str:
        """Compute the rows, and give what to read them from."""
        if (table := self._fetched(select)) is None:
            [(self._sizes[name],)] = self.execute(f"create temp table {name} as {select}")
        else:
            self._tables[name], self._sizes[name] = table, len(table)
        # Told that there are no rows, the planner drops whatever would work on them.
        return name if self._sizes[name] else f"(select * from {name} where false)"

    def has_rows(self, name: str) -> bool:
        return self._sizes[name] > 0

    def drop(self, name: str) -> None:
        del self._sizes[name]
        if self._tables.pop(name, None) is None:
            self._connection.execute(f"drop table temp.main.{name}")

    def _fetched(self, select: str) -> "pa.Table | None":
        import pyarrow as pa

        rows, batches, n_bytes = self._calling("sql", select), [], 0
        if not _PLAIN.issuperset(kind.id for kind in rows.types):
            return None
        with rows.to_arrow_reader(_BATCH_ROWS) as reader:
            for batch in reader:
                batches.append(batch)
                if (n_bytes := n_bytes + batch.nbytes) > _MOST_BYTES:
                    return None
            return pa.Table.from_batches(batches, reader.schema)

    def _calling(self, method: str, sql: str) -> Any:
        """DuckDB reads a table from a global variable of its caller, and does not hold on to it."""
        call = FunctionType(_call.__code__, {"__builtins__": builtins, **self._tables})
        return call(getattr(self._connection, method), sql)


def _call(method: Any, sql: str) -> Any:
    return method(sql)
