"""What computes the SQL models: the warehouse's own DuckDB, unless percell.spark stands in."""

from collections.abc import Mapping

from duckdb import DuckDBPyConnection

from percell.dbt.builder import Builder
from percell.dbt.graph import Graph
from percell.dbt.testing import run_tests
from percell.dbt.versions import Version
from percell.progress import Progress


class Engine:
    def __init__(self, connection: DuckDBPyConnection, progress: Progress) -> None:
        self.connection, self.progress = connection, progress

    def builder(self, built: dict[str, Version]) -> Builder:
        return Builder(self.connection, built, self.progress)

    def run_tests(
        self, graph: Graph, versions: Mapping[str, Version], passed: Mapping[str, Version]
    ) -> dict[str, int]:
        return run_tests(self.connection, graph, versions, passed, self.progress)

    def rows(self, select: str) -> str:
        """What the connection reads a select's rows from.

        Python's own queries go through here if they read raw.identifications or a view of many
        samples, which only the engine may have. They give few rows, and are in plain SQL.
        """
        return f"({select})"
