"""Creating the views and tables that are out of date, inside the caller's transaction."""

from collections.abc import Collection, Mapping
from itertools import groupby

from duckdb import DuckDBPyConnection

from percell.dbt.batches import batches, blaming, has_input
from percell.dbt.graph import Graph, Model
from percell.dbt.studies import Studies, joining_as_written
from percell.dbt.versions import Version, Versions
from percell.errors import PercellError
from percell.ingest.base.quoting import identifier, literal
from percell.progress import Progress
from percell.storage.names import existing_relations
from percell.storage.statements import one_of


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

    def forget(self) -> None:
        """Take every relation to be out of date."""
        self.built = dict.fromkeys(self.built, Version(""))

    def build(self, graph: Graph, raw: Mapping[str, str], without: Collection[str] = ()) -> None:
        """Build all that needs no rows of the raw tables `without`. `raw` has their versions."""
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
            stale = [(model, self._update(graph, model, versions, studies)) for model in stage]
            samples = {sample for _, changed in stale for sample in changed}
            self._fill(graph, [model for model, changed in stale if changed], samples)
        studies.release()

    def _update(self, graph: Graph, model: Model, versions: Versions, studies: Studies) -> set[str]:
        """Bring the relation up to date, but for the samples returned, which are yet to be made."""
        if model.kind == "view":
            version = Version(model.definition)
        elif model.is_root:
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
        if not _is_by_study(model):
            return changed
        if changed:
            with joining_as_written(self._connection):
                studies.replace(model, model.relation, changed)
        studies.done(model)
        return set()

    def _renew(
        self, model: Model, version: Version, old: Version | None, studies: Studies
    ) -> set[str]:
        """Make a relation of which nothing holds, and return the parts that it then lacks."""
        is_in_parts = _is_filled(model) or _is_by_study(model)
        has_columns = version.has_columns_of(old)
        if has_columns and (is_in_parts or not has_input(self._connection, model)):
            self._connection.execute(f"delete from {model.relation}")
            return set(version.parts)
        columns = None if has_columns or old is None else self._columns_of(model)
        if _is_by_study(model):
            with joining_as_written(self._connection):
                self._create(model, studies.select(model, version.parts))
        else:
            self._create(model, f"{model.sql}\nwith no data" if is_in_parts else model.sql)
        if not has_columns and (not columns or columns != self._columns_of(model)):
            self._reshaped.add(model.relation)
        return set(version.parts) if _is_filled(model) else set()

    def _columns_of(self, model: Model) -> list[tuple[str, str]]:
        """As they were when it was created; none if it does not exist."""
        if model.relation not in self._existing:
            return []
        return self._connection.execute(
            "select column_name, data_type from duckdb_columns() where database_name ="
            " current_database() and schema_name = ? and table_name = ? order by column_index",
            [model.schema, model.name],
        ).fetchall()

    def _create(self, model: Model, select: str) -> None:
        self._drop(model.relation)
        with blaming(model):
            create, *others = self._connection.extract_statements(
                f"create {model.kind} {model.relation} as {select}"
            )
            if others:
                raise PercellError(f"{model.path}: a model must be one select")
            self._connection.execute(create)
            self._existing[model.relation] = model.kind
            if script := comments(model, model.kind, model.relation):
                self._connection.execute(script)

    def _drop(self, relation: str) -> None:
        if kind := self._existing.pop(relation, None):
            self._connection.execute(f"drop {kind} {relation}")

    def _fill(self, graph: Graph, models: list[Model], samples: set[str]) -> None:
        for model in models:
            self._connection.execute(
                f"delete from {model.relation} where {one_of('sample_id', samples)}"
            )
        done = 0
        models = [model for model in models if self._may_have_rows(graph, model)]
        for batch in batches(self._connection, graph, samples, models):
            for model in models:
                self._progress("Counting samples", model.name, done, len(samples))
                if has_input(self._connection, model, batch.read):
                    rows = batch.compute(model)
                    with blaming(model):
                        self._connection.execute(f"insert into {model.relation} from {rows}")
            self.recomputed.update(batch.samples)
            done += len(batch.samples)

    def _may_have_rows(self, graph: Graph, model: Model) -> bool:
        """A need of a per-sample model is judged in each batch, and any other before them."""
        is_by_batch = bool(model.needs) and graph.models[model.needs].is_per_sample
        return is_by_batch or has_input(self._connection, model)


def comments(model: Model, kind: str, relation: str) -> str:
    """The statements that store a model's descriptions with a relation."""
    described = {f"{kind} {relation}": model.description} | {
        f"column {relation}.{identifier(column)}": text for column, text in model.columns.items()
    }
    return "".join(f"comment on {on} is {literal(text)};" for on, text in described.items() if text)


def _is_by_study(model: Model) -> bool:
    return model.kind == "table" and model.is_per_study and not model.is_root


def _is_filled(model: Model) -> bool:
    """Whether the model is created empty, and filled by sample at the end of its stage."""
    return model.kind == "table" and model.is_per_sample and not model.is_root


def _stages(graph: Graph) -> dict[str, int]:
    """A table that is computed whole comes one stage after those that are filled above it."""
    stages: dict[str, int] = {}
    ready: dict[str, int] = {}  # the first stage at whose start all that a model reads is filled
    for model in graph:
        parents = [parent.relation for parent in graph.parents(model)]
        is_whole = model.kind == "table" and not _is_filled(model)
        above = max((ready[parent] for parent in parents), default=0)
        stage = above if is_whole else max((stages[parent] for parent in parents), default=0)
        stages[model.relation] = stage
        ready[model.relation] = max(above, stage + _is_filled(model))
    return stages
