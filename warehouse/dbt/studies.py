"""Computing per-study models for some studies, through transient tables that are never stored."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from functools import cached_property

from duckdb import DuckDBPyConnection

from percell.dbt.batches import blaming, has_rows
from percell.dbt.graph import Graph, Model
from percell.dbt.needs import may_have_rows
from percell.dbt.scratch import Scratch
from percell.dbt.versions import STUDY_SAMPLES
from percell.storage.names import replace_relations
from percell.storage.statements import column, one_of


class Studies:
    """Rewrites SQL so that it sees some studies, and their samples, only.

    A transient table is computed when it is first read, and kept until its readers are `done`.
    """

    def __init__(self, connection: DuckDBPyConnection, graph: Graph) -> None:
        self._connection, self._graph = connection, graph
        self.scratch = Scratch(connection)
        self._samples = graph.ours(STUDY_SAMPLES)
        self._kept: dict[str, str] = {}
        self._readers: dict[str, set[str]] = {}  # the tables that have yet to read what is kept
        self._kept_for: set[str] = set()

    def select(self, model: Model, studies: Collection[str] | None) -> str:
        """A query for the model's rows in these studies, or in all."""
        return replace_relations(model.sql, lambda relation: self._read(relation, studies))

    def replace(
        self,
        model: Model,
        table: str,
        studies: Collection[str],
        is_filled: Callable[[str], bool] | None = None,
    ) -> None:
        """Compute a model's rows in a table anew, for these studies.

        `is_filled` tells whether a whole table has rows, if the caller knows without asking.
        """

        def has_their_rows(name: str) -> bool:
            rows = self._read(name, studies)
            if is_filled and rows == name:
                return is_filled(name)
            return has_rows(self._connection, rows)

        chosen = one_of("study", studies)
        self._connection.execute(f"delete from {table} where {chosen}")
        if may_have_rows(self._graph, model, has_their_rows):
            rows = self.select(model, studies)
            with blaming(model):
                self.scratch.execute(f"insert into {table} from (\n{rows}\n) where {chosen}")

    def done(self, model: Model) -> None:
        for relation, readers in list(self._readers.items()):
            readers.discard(model.relation)
            if not readers:
                self._drop(relation)

    def release(self) -> None:
        for relation in list(self._kept):
            self._drop(relation)

    def _read(self, relation: str, studies: Collection[str] | None) -> str:
        model = self._graph.models.get(relation)
        if model is None or not model.is_in_parts:
            return relation
        if not model.is_transient and (studies is None or self._all.issubset(studies)):
            return relation
        studies = self._all if studies is None else studies
        if model.kind == "view":
            return f"(\n{self.select(model, studies)}\n)"
        if model.is_transient:
            return self._compute(model, studies)
        chosen = one_of("study", studies)
        key = model.sample_column
        samples = f"{key} in (select {key} from {self._samples} where {chosen})"
        return f"(select * from {relation} where {chosen if model.is_per_study else samples})"

    @cached_property
    def _all(self) -> set[str]:
        return set(column(self._connection, f"select study from {self._samples}"))

    def _compute(self, model: Model, studies: Collection[str]) -> str:
        """The kept tables number their rows together, so all must be of the same studies."""
        if not self._kept or not self._kept_for.issuperset(studies):
            self.release()
            self._kept_for = set(studies)
        if model.relation not in self._kept:
            rows = self.select(model, self._kept_for)
            with blaming(model):
                self._kept[model.relation] = self.scratch.keep(_name(model.relation), rows)
            self._readers[model.relation] = self._graph.tables_reading(model)
            self.done(model)
        return self._kept[model.relation]

    def _drop(self, relation: str) -> None:
        self.scratch.drop(_name(relation))
        del self._kept[relation], self._readers[relation]


def _name(relation: str) -> str:
    return f"study_{relation.replace('.', '__')}"


@contextmanager
def joining_as_written(connection: DuckDBPyConnection) -> Iterator[None]:
    """For per-study models, which put the long table first and hash the others.

    All their joins share `study`. DuckDB knows little of tables that are not yet committed, and
    would join two of them on that alone.
    """
    connection.execute("set disabled_optimizers = 'join_order,build_side_probe_side'")
    yield  # after an error the job ends, and its connection with it
    connection.execute("reset disabled_optimizers")
