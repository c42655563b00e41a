"""The SQL function `detectability`, as an Arrow UDF on the executors."""

from collections.abc import Iterator

import pyarrow as pa
from pyspark.sql import SparkSession
from pyspark.sql.functions import arrow_udf

from percell.models.model import Model
from percell.models.udf import UDF_NAME, score


def register_udf(session: SparkSession, saved: bytes) -> None:
    """Make the function score with a saved model, which each task unpacks once."""

    def detectability(batches: Iterator[tuple[pa.Array, pa.Array, pa.Array]]) -> Iterator[pa.Array]:
        model = Model.from_bytes(saved)
        for peptides, before, after in batches:
            yield score(model, peptides, before, after)

    session.udf.register(UDF_NAME, arrow_udf(detectability, "double"))
