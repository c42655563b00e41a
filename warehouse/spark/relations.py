"""What Spark calls each relation: raw tables and stored models as Parquet, the rest as views."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from duckdb import DuckDBPyConnection

from percell.dbt.batches import reread
from percell.dbt.graph import UDFS, Graph
from percell.ingest.base.quoting import literal
from percell.loading.kinds import KINDS
from percell.spark.cluster import Cluster
from percell.spark.columns import columns_of, spark_schema
from percell.spark.lake import Lake
from percell.spark.translation import translate, view_name
from percell.storage.names import calls_in, relations_in
from percell.storage.statements import scalar

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

_PARTITIONED = {kind.table for kind in KINDS.values()}


def stored_models(graph: Graph) -> set[str]:
    """Spark plans a deep stack of views slowly, and computes it anew for each reader."""
    stored = [model for model in graph if model.kind == "table" or model.schema == "marts"]
    shared = (
        relation for relation in reread(graph, stored) if graph.models[relation].is_per_sample
    )
    return {*(model.relation for model in stored), *shared}


class Relations:
    """Gives Spark each relation when a query first needs it. Use from one thread only."""

    def __init__(self, connection: DuckDBPyConnection, cluster: Cluster, lake: Lake) -> None:
        self._connection, self._cluster, self._lake = connection, cluster, lake
        self._graph = Graph([])
        self._folder_of: Callable[[str], Path] = Path
        self._known: set[str] = set()
        self._stored: set[str] = set()

    def reset(self, graph: Graph, folder_of: Callable[[str], Path]) -> None:
        """Start afresh, as the raw tables or the models may have changed."""
        self._graph, self._folder_of, self._known = graph, folder_of, set()
        self._stored = stored_models(graph)

    def query(self, sql: str, place: str) -> "DataFrame":
        """The rows of a select in DuckDB's SQL, yet to be computed. Errors name `place`."""
        session = self._cluster.session
        with self._cluster.blaming(f"{place}: the SQL failed on Spark"):
            for relation in sorted(relations_in(sql) - self._known):
                self._frame(relation).createOrReplaceTempView(view_name(relation))
                self._known.add(relation)
            if calls_in(sql, UDFS):
                from percell.spark.scoring import register_udfs

                register_udfs(session, self._connection)
            return session.sql(translate(sql, place))

    def _frame(self, relation: str) -> "DataFrame":
        model = self._graph.models.get(relation)
        if model and relation not in self._stored:
            return self.query(model.sql, model.path)
        if model:
            has_rows = scalar(self._connection, f"select true from {relation} limit 1")
            return self._read(relation, self._folder_of(relation), is_empty=not has_rows)
        if relation in _PARTITIONED:
            folder = self._lake.raw(relation)
            folder.mkdir(parents=True, exist_ok=True)
            return self._read(relation, folder, is_empty=not any(folder.iterdir()))
        folder = self._lake.new_scratch()
        copy = f"copy {relation} to {literal(folder / 'rows.parquet')} (format parquet)"
        return self._read(relation, folder, is_empty=not scalar(self._connection, copy))

    def _read(self, relation: str, folder: Path, *, is_empty: bool = False) -> "DataFrame":
        schema = spark_schema(columns_of(self._connection, relation))
        pattern = re.sub(r"([][{}*?\\])", r"\\\1", spark_path(folder))
        rows = self._cluster.session.read.schema(schema).parquet(pattern)
        # Told that a table is empty, Spark drops whole branches of a plan without running them.
        return rows.limit(0) if is_empty else rows


def spark_path(folder: Path) -> str:
    """Without a scheme, a cluster would look for the folder in its HDFS."""
    return f"file:///{folder.as_posix().lstrip('/')}"
