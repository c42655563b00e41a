"""The SQL functions `detectability` and `peptide_response`, of a peptide and its two flanks."""

from contextlib import suppress
from typing import Protocol

import duckdb
import numpy as np
import pyarrow as pa
from duckdb.func import FunctionNullHandling, PythonUDFType
from duckdb.sqltypes import DOUBLE, VARCHAR
from numpy.typing import NDArray

from percell.ingest.base.buffers import whole

UDF_NAME = "detectability"
RESPONSE_UDF_NAME = "peptide_response"


class Scorer(Protocol):
    """A `Model` or a `ResponseModel`, or something that stands for one."""

    def predict(
        self, peptides: pa.Array, before: pa.Array, after: pa.Array
    ) -> NDArray[np.float64]: ...


def register_udf(
    connection: duckdb.DuckDBPyConnection, model: Scorer, name: str = UDF_NAME
) -> None:
    """Make the function score with `model`, in place of any model registered before.

    A NULL flank is an unknown one, and a NULL peptide gives NULL.
    """

    def function(peptides: pa.Array, before: pa.Array, after: pa.Array) -> pa.Array:
        return score(model, peptides, before, after)

    with suppress(duckdb.InvalidInputException):
        connection.remove_function(name)
    connection.create_function(
        name,
        function,
        [VARCHAR, VARCHAR, VARCHAR],
        DOUBLE,
        type=PythonUDFType.ARROW,
        null_handling=FunctionNullHandling.SPECIAL,
    )


def score(model: Scorer, peptides: pa.Array, before: pa.Array, after: pa.Array) -> pa.Array:
    """The function's values for one batch of rows, on any engine."""
    scores = model.predict(peptides, before, after)
    validity = whole(peptides).is_valid().buffers()[1] if peptides.null_count else None
    return pa.Array.from_buffers(pa.float64(), len(scores), [validity, pa.py_buffer(scores)])
