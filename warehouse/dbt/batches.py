"""Computing per-sample models a few samples at a time, in bounded memory."""

from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import contextmanager

import duckdb
from duckdb import DuckDBPyConnection

from percell.dbt.graph import Graph, Model
from percell.dbt.needs import may_have_rows
from percell.dbt.scratch import Scratch
from percell.errors import PercellError
from percell.storage.names import mentions, replace_relations
from percell.storage.statements import column, one_of, scalar

BATCH_RECORDS = 1_000_000
BATCH_SAMPLES = 100
RUNS = "intermediate.int_runs"


class Batch:
    """Rewrites SQL so that it sees these samples only. `reread` is what is worth keeping."""

    def __init__(
        self,
        connection: DuckDBPyConnection,
        graph: Graph,
        samples: list[str],
        reread: Collection[str] = (),
    ) -> None:
        self.samples = samples
        self._connection, self._graph, self._reread = connection, graph, reread
        self._scratch = Scratch(connection)
        self._kept: dict[str, str] = {}
        self._conditions: dict[str, str] = {}
        self._known_rows: dict[str, bool] = {}

    def select(self, model: Model) -> str:
        """A query for the model's rows."""
        return replace_relations(model.sql, self.read)

    def read(self, relation: str) -> str:
        """What to put in place of a relation's name."""
        if relation in self._kept:
            return self._kept[relation]
        model = self._graph.models.get(relation)
        if model is None or not (model.is_per_sample or relation in self._reread):
            return relation
        if model.kind == "table":
            return f"(select * from {relation} where {self._chosen(model.sample_column)})"
        return self._compute(model)

    def insert(self, model: Model, table: str, order: str = "") -> None:
        """Compute a model's rows, or for a copy of a stored table read them, and add them."""
        if may_have_rows(self._graph, model, self._has_rows):
            rows = self._compute(model) if table == model.relation else self.read(model.relation)
            with blaming(model):
                self._scratch.execute(f"insert into {table} from {rows} {order}")
            self._known_rows.pop(table, None)

    def move_on(self, samples: list[str]) -> None:
        """Turn to other samples. What is the same for all stays kept, until there are none."""
        self.samples = samples
        self._conditions, self._known_rows = {}, {}
        for model in [self._graph.models[relation] for relation in self._kept]:
            if model.is_per_sample or not samples:
                self._scratch.drop(_name(model))
                del self._kept[model.relation]

    def _compute(self, model: Model) -> str:
        """What to read new rows from: the scratch if they are read again, or a subquery."""
        select = self.select(model)
        if model.relation not in self._reread:
            return f"(\n{select}\n)"
        with blaming(model):
            self._kept[model.relation] = self._scratch.keep(_name(model), select)
        return self._kept[model.relation]

    def _has_rows(self, relation: str) -> bool:
        if relation in self._kept:
            return self._scratch.has_rows(_name(self._graph.models[relation]))
        if relation not in self._known_rows:
            self._known_rows[relation] = has_rows(self._connection, self.read(relation))
        return self._known_rows[relation]

    def _chosen(self, key: str) -> str:
        if key not in self._conditions:
            chosen = one_of("sample_id", self.samples)
            if key != "sample_id":
                query = f"select distinct {key} from {self._graph.ours(RUNS)} where {chosen}"
                chosen = one_of(key, column(self._connection, query))
            self._conditions[key] = chosen
        return self._conditions[key]


def _name(model: Model) -> str:
    return f"batch_{model.flat_name}"


def batches(
    connection: DuckDBPyConnection,
    graph: Graph,
    samples: Collection[str],
    sharing: Collection[Model] = (),
) -> Iterator[Batch]:
    """Those of the samples that exist, in batches. A plex is never split, and files loaded together
    stay together.

    What the models in `sharing` have in common is computed once in each batch.
    """
    if not samples:
        return
    sizes = connection.execute(
        "select list(distinct sample_id order by sample_id), sum(n_records)"
        f" from {graph.ours(RUNS)} group by {_plex(connection, graph)}"
        " order by min(source_id), min(sample_id)"
    ).fetchall()
    groups: list[list[str]] = []
    filled = 0
    for plex, size in sizes:
        if any(sample in samples for sample in plex):
            if not groups or filled >= BATCH_RECORDS or len(groups[-1]) >= BATCH_SAMPLES:
                groups.append([])
                filled = 0
            groups[-1] += plex
            filled += size
    batch = Batch(connection, graph, [], reread(graph, sharing, len(groups)))
    for group in groups:
        batch.move_on(group)
        yield batch
    batch.move_on([])


def reread(graph: Graph, models: Collection[Model], n_batches: int = 1) -> set[str]:
    """The tables among the models, and the costly views, whose rows are needed more than once."""
    reads: Counter[str] = Counter()

    def read(model: Model) -> None:
        if model.kind == "table" and model not in models:
            return
        if model.kind == "table" or model.is_costly:
            reads[model.relation] += 1 if model.is_per_sample else n_batches
        if model.is_per_sample and reads[model.relation] <= 1:  # later reads are of the kept rows
            for parent in filter(None, map(graph.models.get, mentions(model.sql))):
                read(parent)

    for model in models:
        read(model)
    return {relation for relation, count in reads.items() if count > 1}


def rows_of(graph: Graph, model: Model, samples: Collection[str]) -> str:
    """The condition that picks their rows in a table. A key that no sample has is picked too."""
    chosen = one_of("sample_id", samples)
    if (key := model.sample_column) == "sample_id":
        return chosen
    return f"{key} not in (select {key} from {graph.ours(RUNS)} where not {chosen})"


def with_their_plexes(
    connection: DuckDBPyConnection, graph: Graph, samples: Collection[str]
) -> set[str]:
    """The channels of a plex are computed together."""
    return {*samples}.union(*(batch.samples for batch in batches(connection, graph, samples)))


def _plex(connection: DuckDBPyConnection, graph: Graph) -> str:
    """A warehouse that an earlier percell built has no plexes."""
    columns = connection.sql(f"from {graph.ours(RUNS)}").columns
    return "plex_key" if "plex_key" in columns else "sample_id"


def has_rows(connection: DuckDBPyConnection, relation: str) -> bool:
    return bool(scalar(connection, f"select 1 from {relation} limit 1"))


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
