"""The SQL functions that score peptides, and the solvers, as Arrow UDFs on the executors."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain

import pyarrow as pa
from duckdb import DuckDBPyConnection
from pyspark.sql import SparkSession
from pyspark.sql.functions import arrow_udf

from percell.building.detectability import model_in_use
from percell.building.response import response_in_use
from percell.models.model import Model
from percell.models.response import ResponseModel
from percell.models.solvers import SOLVERS, solve
from percell.models.udf import RESPONSE_UDF_NAME, UDF_NAME, Scorer, score


def register_udfs(session: SparkSession, connection: DuckDBPyConnection) -> None:
    """Make the functions score with the warehouse's models."""
    _register(session, UDF_NAME, partial(Model.from_bytes, model_in_use(connection) or b""))
    response = partial(ResponseModel.from_json, response_in_use(connection))
    _register(session, RESPONSE_UDF_NAME, response)
    for name in SOLVERS:
        _register_solver(session, name)


def _register_solver(session: SparkSession, name: str) -> None:
    def function(*inputs: pa.Array) -> pa.Array:  # Spark goes by these annotations
        return solve(name, *inputs)

    session.udf.register(name, arrow_udf(function, f"array<struct<{SOLVERS[name].row}>>"))


def _register(session: SparkSession, name: str, unpack: Callable[[], Scorer]) -> None:
    """A task unpacks the model once, and only if it has rows: without a model there are none."""

    def function(batches: Iterator[tuple[pa.Array, pa.Array, pa.Array]]) -> Iterator[pa.Array]:
        if first := next(batches, None):
            model = unpack()
            for peptides, before, after in chain([first], batches):
                yield score(model, peptides, before, after)

    session.udf.register(name, arrow_udf(function, "double"))
