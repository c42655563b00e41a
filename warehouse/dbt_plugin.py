"""The dbt-duckdb plugin that gives dbt the UDFs of the warehouse's models."""

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin

from percell.building.functions import Functions


class Plugin(BasePlugin):
    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        Functions(conn).load()
