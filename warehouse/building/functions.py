"""The functions that Python gives the SQL models."""

from duckdb import DuckDBPyConnection

from percell.building.detectability import StoredModel, model_in_use
from percell.building.response import StoredResponse, response_in_use
from percell.models.solvers import register_solvers


class Functions:
    """DuckDB cannot register a function inside a transaction, so the models are `load`ed later."""

    def __init__(self, connection: DuckDBPyConnection) -> None:
        from percell.models.udf import RESPONSE_UDF_NAME, register_udf

        self._connection = connection
        self._scorer, self._response = StoredModel(), StoredResponse()
        register_udf(connection, self._scorer)
        register_udf(connection, self._response, RESPONSE_UDF_NAME)
        register_solvers(connection)

    def load(self) -> bool:
        """Score with the warehouse's models. False if it has none of detectability."""
        self._scorer.data = model_in_use(self._connection) or b""
        self._response.data = response_in_use(self._connection)
        return bool(self._scorer.data)
