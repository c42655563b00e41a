"""Work that runs side by side, each piece on a cursor of its own."""

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from typing import TypeVar

import duckdb
from duckdb import DuckDBPyConnection

from percell.storage.statements import scalar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_MOST_AT_ONCE = 8  # each piece has memory of its own, and DuckDB's threads besides


def at_once(connection: DuckDBPyConnection) -> int:
    return min(int(scalar(connection, "select current_setting('threads')")), _MOST_AT_ONCE)


@contextmanager
def side_by_side(
    connection: DuckDBPyConnection,
    work: Callable[[DuckDBPyConnection, _Item], _Result],
    items: Sequence[_Item],
    width: int,
) -> Iterator[list[Callable[[], _Result]]]:
    """A call for each item, in their order, that gives its result. Make every call, in that order.

    A cursor sees only what has been committed. Leaving the block stops what has not ended.
    """
    if min(width, len(items)) <= 1:
        yield [partial(work, connection, item) for item in items]
        return
    busy: set[DuckDBPyConnection] = set()

    def run(item: _Item) -> _Result:
        with connection.cursor() as cursor:
            busy.add(cursor)
            try:
                cursor.execute("set enable_progress_bar = false")
                return work(cursor, item)
            finally:
                busy.discard(cursor)

    with ThreadPoolExecutor(width) as pool:
        try:
            yield [pool.submit(run, item).result for item in items]
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            while busy:
                for cursor in busy.copy():
                    with suppress(duckdb.Error):  # it has just closed
                        cursor.interrupt()
                time.sleep(0.01)
