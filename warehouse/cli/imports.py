"""Keeping pandas out of the command's process."""

import sys
from importlib.abc import MetaPathFinder


class _WithoutPandas(MetaPathFinder):
    def find_spec(self, name: str, *_: object) -> None:
        if name == "pandas" and "pyspark" not in sys.modules:
            raise ModuleNotFoundError("percell runs without pandas", name=name)


def hide_pandas() -> None:
    """pyarrow and DuckDB import pandas wherever it is installed, which takes a second.

    Only Spark's client has a use for it.
    """
    sys.meta_path.insert(0, _WithoutPandas())
