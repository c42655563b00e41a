"""Computing per-sample models a few samples at a time, in bounded memory."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager

import duckdb
from duckdb import DuckDBPyConnection

from percell.dbt.graph import Graph, Model
from percell.errors import PercellError
from percell.storage.names import mentions, replace_relations
from percell.storage.statements import one_of, scalar

BATCH_RECORDS = 1_000_000
BATCH_SAMPLES = 100


class Batch:
    """Rewrites SQL so that it sees these samples only. `reread` is what is worth keeping."""

    def __init__(
        self, connection: DuckDBPyConnection, graph: Graph, samples: list[str], reread: set[str]
    ) -> None:
        self.samples = samples
        self._connection, self._graph, self._reread = connection, graph, reread
        self._kept: dict[str, str] = {}
        self._tables: list[str] = []

    def select(self, model: Model) -> str:
        """A query for the model's rows."""
        return replace_relations(model.sql, self.read)

    def read(self, relation: str) -> str:
        """What to put in place of a relation's name."""
        model = self._graph.models.get(relation)
        if model is None or not model.is_per_sample:
            return relation
        if relation in self._kept:
            return self._kept[relation]
        if model.kind == "table":
            return f"(select * from {relation} where {one_of('sample_id', self.samples)})"
        return self.compute(model)

    def compute(self, model: Model) -> str:
        """What to read new rows from: a temporary table if they are read again, or a subquery."""
        select = self.select(model)
        if model.relation not in self._reread:
            return f"(\n{select}\n)"
        table = f"temp.main.batch_{model.flat_name}"
        with blaming(model):
            n_rows = scalar(self._connection, f"create or replace temp table {table} as {select}")
        self._tables.append(table)
        # Told that there are no rows, the planner drops whatever would work on them.
        self._kept[model.relation] = table if n_rows else f"(select * from {table} where false)"
        return self._kept[model.relation]

    def release(self) -> None:
        for table in self._tables:
            self._connection.execute(f"drop table {table}")


def batches(
    connection: DuckDBPyConnection,
    graph: Graph,
    samples: Collection[str],
    sharing: Collection[Model] = (),
) -> Iterator[Batch]:
    """Those of the samples that exist, in batches. Files loaded together stay together.

    What the models in `sharing` have in common is computed once in each batch.
    """
    if not samples:
        return
    sizes = connection.execute(
        f"select sample_id, sum(n_records) from {graph.ours('intermediate.int_runs')}"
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
    reread = _reread(graph, sharing)
    for group in groups:
        batch = Batch(connection, graph, group, reread)
        yield batch
        batch.release()


def _reread(graph: Graph, models: Collection[Model]) -> set[str]:
    """The tables among the models, and the `cached` views, whose rows are needed more than once.

    A cached list of samples is always kept, so that the planner may learn that it is empty.
    """
    reads: Counter[str] = Counter()

    def read(model: Model) -> None:
        if model.kind == "table" and model not in models:
            return
        if model.kind == "table" or "cached" in model.tags:
            reads[model.relation] += 1
        if reads[model.relation] <= 1:  # later reads are of the kept rows
            for parent in map(graph.models.get, mentions(model.sql)):
                if parent and parent.is_per_sample:
                    read(parent)

    for model in models:
        read(model)
    lists = {r for r in reads if all(parent.is_root for parent in graph.parents(graph.models[r]))}
    return lists | {relation for relation, count in reads.items() if count > 1}


def has_input(
    connection: DuckDBPyConnection, model: Model, read: Callable[[str], str] = str
) -> bool:
    """False where the model needs rows that are not there, and so is not worth planning."""
    return not model.needs or bool(scalar(connection, f"select 1 from {read(model.needs)} limit 1"))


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
