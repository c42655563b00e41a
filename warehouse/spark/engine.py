"""Building and testing the models on Spark.

Each stored model is written to a new folder, and the catalog gets a view of that folder in the
job's transaction. So a build appears whole or not at all, and the driver's own queries, such as
those of the checks and the summary, read the results as they would on DuckDB.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from graphlib import TopologicalSorter
from pathlib import Path
from typing import TYPE_CHECKING

from percell.dbt.batches import blaming
from percell.dbt.builder import Builder, comments
from percell.dbt.compiler import compile_graph
from percell.dbt.graph import Graph, Model
from percell.dbt.versions import Version, Versions
from percell.engine import Engine
from percell.job import Job, log
from percell.loading.apart import duckdb_scan
from percell.loading.kinds import BULK
from percell.spark.cluster import Cluster
from percell.spark.columns import Columns, columns_of, duckdb_casts, spark_casts
from percell.spark.lake import Lake
from percell.spark.relations import Relations, spark_path, stored_models
from percell.storage.names import in_our_names, ours, relations_in, replace_relations
from percell.storage.state import recall, remember
from percell.storage.statements import column

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

# Most models are small, and would leave the executors idle while the driver plans the next.
_AT_ONCE = 4


class SparkEngine(Engine):
    def __init__(self, job: Job, cluster: Cluster, lake: Lake) -> None:
        super().__init__(job.connection, job.progress)
        self.cluster, self.lake = cluster, lake
        self.relations = Relations(job.connection, cluster, lake)
        self._model_folders = job.project.model_folders
        self._graphs: dict[str, Graph] = {}

    def builder(self, built: dict[str, Version]) -> Builder:
        return SparkBuilder(self, built)

    def run_tests(
        self, graph: Graph, versions: Mapping[str, Version], passed: Mapping[str, Version]
    ) -> dict[str, int]:
        def run(test: Model, rows: "DataFrame") -> dict[str, int]:
            with self.cluster.blaming(f"{test.path}: the SQL failed on Spark"):
                found = rows.collect()
            return sum((Counter({name: n_rows}) for name, n_rows in found), Counter[str]())

        failures: Counter[str] = Counter()
        with self.pool() as pool:
            running = [
                (test, pool.submit(run, test, self.relations.query(test.sql, test.path)))
                for test in self.start_afresh().tests
                if versions[test.relation] != passed.get(test.relation)
            ]
            for test, result in running:
                self.progress("Testing", test.name)
                failures.update(result.result())
        return dict(failures)

    def rows(self, select: str) -> str:
        folder, place = self.lake.new_scratch() / "rows", ", ".join(sorted(relations_in(select)))
        select = in_our_names(select, self.start_afresh().renamed)
        self.write(self.relations.query(select, place), folder, place)
        return duckdb_scan(folder)

    def start_afresh(self) -> Graph:
        """Have Spark see the catalog as it now is. Returns its models, as compiled for Spark."""
        key = recall(self.connection, "graph_key")
        if key not in self._graphs:
            variables, taken = (recall(self.connection, name) for name in ("variables", "taken"))
            self._graphs[key] = compile_graph(self._model_folders, variables, "spark", taken)
        self.relations.reset(self._graphs[key], lambda relation: self.tables()[relation])
        return self._graphs[key]

    def tables(self) -> dict[str, Path]:
        """The folder of each stored model."""
        stored = recall(self.connection, "tables") or {}
        return {relation: self.lake.root / folder for relation, folder in stored.items()}

    def write(self, rows: "DataFrame", folder: Path, place: str) -> None:
        with self.cluster.blaming(f"{place}: the SQL failed on Spark"):
            rows.write.parquet(spark_path(folder))

    @contextmanager
    def pool(self) -> Iterator[ThreadPoolExecutor]:
        """Threads that wait for Spark. After a failure, they do not wait for the other jobs."""
        pool = ThreadPoolExecutor(_AT_ONCE)
        try:
            yield pool
        finally:
            pool.shutdown(wait=False, cancel_futures=True)


class SparkBuilder(Builder):
    """A model that is out of date is computed whole, for all samples."""

    def __init__(self, engine: SparkEngine, built: dict[str, Version]) -> None:
        super().__init__(engine.connection, built, engine.progress)
        self._engine, self._tables = engine, engine.tables()
        self._stored: set[str] = set()

    def build(self, graph: Graph, raw: Mapping[str, str], without: Collection[str] = ()) -> None:
        self._graph, self._stored = graph, stored_models(graph)
        self._tidy(graph)
        on_spark = self._engine.start_afresh()
        versions = Versions(self._connection, on_spark, raw)
        models = {m.relation: m for m in graph if graph.ancestors(m).isdisjoint(without)}
        order = TopologicalSorter({r: models.keys() & m.parents for r, m in models.items()})
        order.prepare()
        running: dict[Future[None], tuple[Model, Columns, Path]] = {}
        with self._engine.pool() as pool:
            while order.is_active():
                ready = order.get_ready()
                for model in (models[relation] for relation in ready):
                    translated = on_spark.models[model.relation]
                    if not self._is_stale(translated, versions):
                        self._keep(graph, model)
                        order.done(model.relation)
                        continue
                    columns, folder = (
                        self._columns(graph, model),
                        self._engine.lake.new_table(model.name),
                    )
                    rows = self._engine.relations.query(translated.sql, model.path)
                    with self._engine.cluster.blaming(f"{model.path}: the SQL failed on Spark"):
                        rows = rows.toDF(*columns).selectExpr(*spark_casts(columns))
                    written = pool.submit(self._engine.write, rows, folder, model.path)
                    running[written] = model, columns, folder
                for written in wait(running, 0 if ready else None, FIRST_COMPLETED).done:
                    written.result()
                    model, columns, folder = running.pop(written)
                    self._store(model, columns, folder)
                    order.done(model.relation)

    def _tidy(self, graph: Graph) -> None:
        for relation in self.built.keys() - graph.models.keys():
            self._drop(relation)
            del self.built[relation]
        self._tables = {name: path for name, path in self._tables.items() if name in self._stored}
        self._remember_tables()
        for schema in {model.schema for model in graph}:
            self._connection.execute(f"create schema if not exists {schema}")

    def _is_stale(self, model: Model, versions: Versions) -> bool:
        """Whether Spark has to compute the model, which is then taken to be up to date."""
        old, is_root = self.built.get(model.relation), self._graph.is_root(model)
        version = versions.of(model) if not is_root else Version(versions.of_inputs(model))
        self.built[model.relation] = version
        folder = self._tables.get(model.relation)
        return model.relation in self._stored and (
            version != old or not folder or not folder.exists()
        )

    def _keep(self, graph: Graph, model: Model) -> None:
        if model.relation in self._stored:  # the lake may have moved
            self._show(model, self._columns(graph, model), self._tables[model.relation])
        elif self._needs_bulk(graph, model):
            self._drop(model.relation)
        else:
            self._create(model, model.sql)

    def _store(self, model: Model, columns: Columns, folder: Path) -> None:
        log.debug("built %s", model.relation)
        self._progress("Building models", model.name)
        self._tables[model.relation] = folder
        self._remember_tables()
        self._show(model, columns, folder)
        if model.kind == "table" and model.is_per_sample and not self._graph.is_root(model):
            runs = "select distinct sample_id from intermediate.int_runs"
            self.recomputed.update(column(ours(self._connection), runs))

    def _show(self, model: Model, columns: Columns, folder: Path) -> None:
        self._connection.execute(
            f"create or replace view {model.relation} as"
            f" select {duckdb_casts(columns)} from {duckdb_scan(folder)};"
            + comments(model, "view", model.relation)
        )
        self._existing[model.relation] = "view"

    def _columns(self, graph: Graph, model: Model) -> Columns:
        """The columns that the model has on DuckDB, which binds its SQL without running it."""

        def spelled_out(relation: str) -> str:
            view = graph.models.get(relation)
            if view and self._needs_bulk(graph, view):
                return f"(\n{replace_relations(view.sql, spelled_out)}\n)"
            return relation

        with blaming(model):
            select = replace_relations(model.sql, spelled_out)
            return columns_of(self._connection, f"select * from (\n{select}\n)")

    def _needs_bulk(self, graph: Graph, model: Model) -> bool:
        """Whether it is a view of rows that the catalog lacks, and would seem empty there."""
        return model.relation not in self._stored and (
            BULK in model.parents or any(self._needs_bulk(graph, p) for p in graph.parents(model))
        )

    def _remember_tables(self) -> None:
        root = self._engine.lake.root
        folders = {name: path.relative_to(root).as_posix() for name, path in self._tables.items()}
        remember(self._connection, "tables", folders)
