"""Creating the views and tables that are out of date, inside the caller's transaction."""

from collections.abc import Collection, Mapping
from itertools import groupby

from duckdb import DuckDBPyConnection

from percell.dbt.batches import RUNS, batches, blaming, has_rows, rows_of, with_their_plexes
from percell.dbt.graph import Graph, Model
from percell.dbt.needs import may_have_rows
from percell.dbt.studies import Studies, joining_as_written
from percell.dbt.versions import Version, Versions
from percell.errors import PercellError
from percell.ingest.base.quoting import identifier, literal
from percell.progress import Progress
from percell.storage.names import existing_relations
from percell.storage.statements import column


class Builder:
    """`built` has the version of every relation as it stands, and is kept up to date."""

    def __init__(
        self, connection: DuckDBPyConnection, built: dict[str, Version], progress: Progress
    ) -> None:
        self.built = built
        self.recomputed: set[str] = set()
        self._connection, self._progress = connection, progress
        self._reshaped: set[str] = set()  # have other columns than their views were made for
        self._existing = existing_relations(connection)
        self._graph = Graph([])
        self._known_rows: dict[str, bool] = {}

    def forget(self) -> None:
        """Take every relation to be out of date."""
        self.built = dict.fromkeys(self.built, Version(""))

    def build(self, graph: Graph, raw: Mapping[str, str], without: Collection[str] = ()) -> None:
        """Build all that needs no rows of the raw tables `without`. `raw` has their versions."""
        self._graph, self._known_rows = graph, {}
        stored = [model for model in graph if not model.is_transient]
        for relation in self.built.keys() - {model.relation for model in stored}:
            self._drop(relation)
            del self.built[relation]
        for schema in {model.schema for model in stored}:
            self._connection.execute(f"create schema if not exists {schema}")
        versions, stages = Versions(self._connection, graph, raw), _stages(graph)
        tables = (model for model in graph if model.kind == "table")
        waiting = {t.relation for t in tables if not graph.ancestors(t).isdisjoint(without)}
        models = [m for m in stored if waiting.isdisjoint({m.relation, *graph.ancestors(m)})]
        models.sort(key=lambda model: stages[model.relation])
        studies = Studies(self._connection, graph)
        for _, stage in groupby(models, lambda model: stages[model.relation]):
            stale = [(model, self._update(model, versions, studies)) for model in stage]
            self._fill([(model, samples) for model, samples in stale if samples])
        studies.release()

    def _update(self, model: Model, versions: Versions, studies: Studies) -> set[str]:
        """Bring the relation up to date, but for the samples returned, which are yet to be made."""
        if model.kind == "view":
            version = Version(model.definition)
        elif self._graph.is_root(model):
            version = Version(versions.of_inputs(model))
        else:
            version = versions.of(model)
        old = self.built.get(model.relation) if model.relation in self._existing else None
        if model.kind == "view" and not self._reshaped.isdisjoint(model.parents):
            old = None
        self.built[model.relation] = version
        changed = version.changed_since(old)
        if changed != set():
            self._progress("Building models", model.name)
            if changed is None:
                changed = self._renew(model, version, old, studies)
            self._known_rows.pop(model.relation, None)
        if not (model.is_table and model.is_per_study):
            return changed
        if changed and (self._has_rows(model.relation) or self._may_have_rows(model)):
            with joining_as_written(self._connection):
                studies.replace(model, model.relation, changed, self._has_rows)
            self._known_rows.pop(model.relation, None)
        studies.done(model)
        return set()

    def _renew(
        self, model: Model, version: Version, old: Version | None, studies: Studies
    ) -> set[str]:
        """Make a relation of which nothing holds, and return the parts that it then lacks."""
        is_filled, parts = _is_filled(self._graph, model), set(version.parts)
        if is_filled and self._graph.is_root(model):
            runs = self._graph.ours(RUNS)
            parts = set(column(self._connection, f"select sample_id from {runs}"))
        is_by_study = model.is_table and model.is_per_study and not self._graph.is_root(model)
        has_columns = version.has_columns_of(old)
        if has_columns and (is_filled or is_by_study or not self._may_have_rows(model)):
            if self._has_rows(model.relation):
                self._connection.execute(f"delete from {model.relation}")
            return parts
        columns = None if has_columns or old is None else self._columns_of(model)
        if model.is_table and model.is_per_study:
            with joining_as_written(self._connection):
                self._create(model, studies.select(model, parts if is_by_study else None), studies)
        else:
            self._create(model, f"{model.sql}\nwith no data" if is_filled else model.sql)
        if not has_columns and (not columns or columns != self._columns_of(model)):
            self._reshaped.add(model.relation)
        return parts if is_filled else set()

    def _columns_of(self, model: Model) -> list[tuple[str, str]]:
        """As they were when it was created; none if it does not exist."""
        if model.relation not in self._existing:
            return []
        return self._connection.execute(
            "select column_name, data_type from duckdb_columns() where database_name ="
            " current_database() and schema_name = ? and table_name = ? order by column_index",
            [model.schema, model.name],
        ).fetchall()

    def _create(self, model: Model, select: str, studies: Studies | None = None) -> None:
        self._drop(model.relation)
        with blaming(model):
            create = f"create {model.kind} {model.relation} as {select}"
            if ";" in select and len(self._connection.extract_statements(create)) > 1:
                raise PercellError(f"{model.path}: a model must be one select")
            (studies.scratch if studies else self._connection).execute(create)
            self._existing[model.relation] = model.kind
            if script := comments(model, model.kind, model.relation):
                self._connection.execute(script)

    def _drop(self, relation: str) -> None:
        if kind := self._existing.pop(relation, None):
            self._connection.execute(f"drop {kind} {relation}")

    def _fill(self, stale: list[tuple[Model, set[str]]]) -> None:
        """Compute anew, in all these models, each sample that any of them lacks."""
        had_rows = [model for model, _ in stale if self._has_rows(model.relation)]
        fillable = []
        for model, _ in stale:  # in order, so that what one may have counts for the next
            may_have = self._may_have_rows(model)
            self._known_rows[model.relation] |= may_have
            fillable += [model] * may_have
        samples = set().union(*(own for model, own in stale if self._has_rows(model.relation)))
        samples = with_their_plexes(self._connection, self._graph, samples)
        for model in had_rows:
            chosen = rows_of(self._graph, model, samples)
            self._connection.execute(f"delete from {model.relation} where {chosen}")
        done = 0
        for batch in batches(self._connection, self._graph, samples, fillable):
            for model in fillable:
                self._progress("Counting samples", model.name, done, len(samples))
                batch.insert(model, model.relation)
            self.recomputed.update(batch.samples)
            done += len(batch.samples)
        for model, _ in stale:
            del self._known_rows[model.relation]

    def _may_have_rows(self, model: Model) -> bool:
        return may_have_rows(self._graph, model, self._has_rows)

    def _has_rows(self, table: str) -> bool:
        if table not in self._known_rows:
            self._known_rows[table] = has_rows(self._connection, table)
        return self._known_rows[table]


def comments(model: Model, kind: str, relation: str) -> str:
    """The statements that store a model's descriptions with a relation."""
    described = {f"{kind} {relation}": model.description} | {
        f"column {relation}.{identifier(column)}": text for column, text in model.columns.items()
    }
    return "".join(f"comment on {on} is {literal(text)};" for on, text in described.items() if text)


def _is_filled(graph: Graph, model: Model) -> bool:
    """Whether the model is created empty, and filled by sample at the end of its stage."""
    reads_samples = any(parent.is_per_sample for parent in graph.parents(model))
    return model.is_table and model.is_per_sample and (reads_samples or not graph.is_root(model))


def _stages(graph: Graph) -> dict[str, int]:
    """A table that is computed whole comes one stage after those that are filled above it.

    So does whatever reads a root that is filled, since its version is of that root's rows.
    """
    stages: dict[str, int] = {}
    below: dict[str, int] = {}  # the first stage for its readers
    ready: dict[str, int] = {}  # the first stage at whose start all that a model reads is filled
    for model in graph:
        parents, is_filled = [p.relation for p in graph.parents(model)], _is_filled(graph, model)
        above = max((ready[parent] for parent in parents), default=0)
        is_whole = model.kind == "table" and not is_filled
        stage = above if is_whole else max((below[parent] for parent in parents), default=0)
        stages[model.relation] = stage
        below[model.relation] = stage + (is_filled and graph.is_root(model))
        ready[model.relation] = max(above, stage + is_filled)
    return stages
