"""The dbt-duckdb plugin that gives dbt the UDFs of the warehouse's models."""

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin

from percell.building.detectability import model_in_use
from percell.building.response import StoredResponse, response_in_use
from percell.models.model import Model
from percell.models.udf import RESPONSE_UDF_NAME, register_udf


class Plugin(BasePlugin):
    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        if data := model_in_use(conn):
            register_udf(conn, Model.from_bytes(data))
        register_udf(conn, StoredResponse(response_in_use(conn)), RESPONSE_UDF_NAME)
