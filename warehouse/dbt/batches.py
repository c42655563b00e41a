"""Computing per-sample models a few samples at a time, in bounded memory."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial

import duckdb
from duckdb import DuckDBPyConnection

from percell.dbt.graph import Graph, Model, replace_relations
from percell.errors import PercellError
from percell.storage.statements import one_of

BATCH_RECORDS = 1_000_000
BATCH_SAMPLES = 100


class Batch:
    """Rewrites SQL so that it sees these samples only."""

    def __init__(self, connection: DuckDBPyConnection, graph: Graph, samples: list[str]) -> None:
        self.samples = samples
        self._connection, self._graph = connection, graph
        self._kept: dict[str, str] = {}

    def select(self, model: Model, *, caching: bool = True) -> str:
        """A query for the model's rows. One that needs few columns is quicker without caching."""
        return replace_relations(model.sql, partial(self.read, caching=caching))

    def read(self, relation: str, *, caching: bool = True) -> str:
        """What to put in place of a relation's name."""
        model = self._graph.models.get(relation)
        if model is None or not model.is_per_sample:
            return relation
        if relation in self._kept:
            return self._kept[relation]
        if model.kind == "table":
            return f"(select * from {relation} where {one_of('sample_id', self.samples)})"
        if caching and "cached" in model.tags:
            return self.keep(model)
        return f"(\n{self.select(model, caching=caching)}\n)"

    def keep(self, model: Model) -> str:
        """Compute the model into a temporary table, which the rest of the batch then reads."""
        table, select = f"temp.main.batch_{model.name}", self.select(model)
        with blaming(model):
            self._connection.execute(f"create or replace temp table {table} as {select}")
        self._kept[model.relation] = table
        return table

    def release(self) -> None:
        for table in self._kept.values():
            self._connection.execute(f"drop table {table}")


def batches(
    connection: DuckDBPyConnection, graph: Graph, samples: Collection[str]
) -> Iterator[Batch]:
    """Those of the samples that exist, in batches. Files loaded together stay together."""
    if not samples:
        return
    sizes = connection.execute(
        "select sample_id, sum(n_records) from intermediate.int_runs"
        " group by sample_id order by min(source_id), sample_id"
    ).fetchall()
    groups: list[list[str]] = []
    filled = 0
    for sample, size in sizes:
        if sample in samples:
            if not groups or filled >= BATCH_RECORDS or len(groups[-1]) >= BATCH_SAMPLES:
                groups.append([])
                filled = 0
            groups[-1].append(sample)
            filled += size
    for group in groups:
        batch = Batch(connection, graph, group)
        yield batch
        batch.release()


@contextmanager
def blaming(model: Model) -> Iterator[None]:
    """Name the model's file when its SQL fails. A full disk or memory is not its fault."""
    try:
        yield
    except (duckdb.FatalException, duckdb.OutOfMemoryException, duckdb.TransactionException):
        raise
    except duckdb.Error as error:
        if isinstance(error, duckdb.IOException) and "write" in str(error):
            raise
        raise PercellError(f"{model.path}: the SQL failed: {error}") from None
